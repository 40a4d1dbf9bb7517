// The example's files. Those of Parquet need zstd and the delta encodings, which the jar finds by their names.
new File(rootPath, 'examples/src/main/resources/dev/cmjoin/examples/targets').eachFile { new File(basedir, it.name).bytes = it.bytes }
true
