package dev.cmjoin.processor;

import com.palantir.javapoet.ClassName;
import java.util.HashSet;
import java.util.Set;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** The types that this compilation was given or has generated, unlike those on its class path. */
final class Roots {
  private final Set<String> names = new HashSet<>();

  void add(RoundEnvironment round) {
    ElementFilter.typesIn(round.getRootElements())
        .forEach(root -> names.add(root.getQualifiedName().toString()));
  }

  boolean contains(TypeElement type) {
    return names.contains(ClassName.get(type).topLevelClassName().canonicalName());
  }
}
