package com.palantir.javapoet;

/** Stands for a version of JavaPoet that CMJoin could not work with. */
public record ClassName(String packageName, String simpleName) {}
