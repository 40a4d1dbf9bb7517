package dev.cmjoin.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.List;

/**
 * An interface marked {@code @CmcqRepository}, with its inherited members.
 *
 * @param type the interface
 * @param implementation the class to generate
 * @param isPublic whether code in other packages can see the interface
 */
public record Repository(
    ClassName type,
    ClassName implementation,
    boolean isPublic,
    List<Source> sources,
    List<QueryMethod> queries,
    List<StaticMethod> staticMethods) {}
