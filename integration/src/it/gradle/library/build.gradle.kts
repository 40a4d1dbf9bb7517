plugins { `java-library` }

repositories { mavenLocal() }

dependencies { api("dev.cmjoin:cmjoin-runtime:${property("cmjoinVersion")}") }

tasks.compileJava { options.compilerArgs.add("-parameters") }
