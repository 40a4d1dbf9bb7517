plugins { application }

repositories { mavenLocal() }

dependencies {
    if (hasProperty("census")) {
        annotationProcessor(project(":census"))
    }
    implementation(project(":library"))
    // README
}

tasks.compileJava {
    options.compilerArgs.addAll(listOf("-Xlint:all,-processing", "-Werror"))
    // docs/processor.md
}

application { mainClass = "shop.Main" }
