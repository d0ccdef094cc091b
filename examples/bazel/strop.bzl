"""Strop's checks as tests of a proto_library, which Bazel caches and distributes like any other."""

load("@rules_proto//proto:defs.bzl", "ProtoInfo", "proto_library")

def _quote(word):
    return "'" + word.replace("'", "'\\''") + "'"

def _import_path(source, info):
    return source.path.removeprefix(info.proto_source_root + "/")

def _strop_test_impl(ctx):
    info = ctx.attr.library[ProtoInfo]
    check = "breaking" if ctx.file.against else "lint"
    parameter = {"input_config": ctx.file.config.short_path}
    if ctx.file.against:
        # The other files of the earlier version belong to other libraries, which have their own tests.
        parameter.update(against_input = ctx.file.against.short_path, limit_to_input_files = True, exclude_imports = True)

    plugin = [file for file in ctx.files._strop if file.basename == "protoc-gen-strop-%s.js" % check][0]
    descriptor_sets = info.transitive_descriptor_sets.to_list()
    command = [
        ctx.executable._protoc.short_path,
        "--descriptor_set_in=" + ":".join([file.short_path for file in descriptor_sets]),
        "--plugin=protoc-gen-strop=" + plugin.short_path,
        "--strop_out=.",
        "--strop_opt=" + json.encode(parameter),
    ] + [_import_path(source, info) for source in info.direct_sources]
    script = ctx.actions.declare_file(ctx.label.name + ".sh")
    ctx.actions.write(script, "#!/bin/sh\nexec %s\n" % " ".join([_quote(word) for word in command]), is_executable = True)

    inputs = descriptor_sets + ctx.files._strop + ctx.files.config + ctx.files.against + [ctx.executable._protoc]
    runfiles = ctx.runfiles(inputs).merge(ctx.attr._protoc[DefaultInfo].default_runfiles)
    return [DefaultInfo(executable = script, runfiles = runfiles)]

strop_test = rule(
    doc = "Lints a library or, given `against`, looks for breaking changes in it.",
    implementation = _strop_test_impl,
    test = True,
    attrs = {
        "library": attr.label(mandatory = True, providers = [ProtoInfo]),
        "config": attr.label(default = "//:buf.yaml", allow_single_file = True),
        "against": attr.label(doc = "An image of the earlier version.", allow_single_file = True),
        "_strop": attr.label(default = "//:strop"),
        "_protoc": attr.label(
            default = configuration_field("proto", "proto_compiler"),
            allow_files = True,
            executable = True,
            cfg = "exec",
        ),
    },
)

def checked_proto_library(name, **attributes):
    """A proto_library, with the tests NAME_lint and NAME_breaking."""
    proto_library(name = name, **attributes)
    strop_test(name = name + "_lint", library = name, size = "small")
    strop_test(name = name + "_breaking", library = name, against = "//:released.binpb", size = "small")
