plugins { application }

repositories { mavenLocal() }

dependencies {
    if (hasProperty("census")) {
        annotationProcessor(project(":census"))
    }
    // README
}

tasks.compileJava {
    options.compilerArgs.addAll(listOf("-Xlint:all,-processing", "-Werror"))
    // docs/processor.md
}

application { mainClass = "shop.Main" }
