package generator;

import com.palantir.javapoet.ClassName;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Writes the row type in the first round, and the result type in the second. */
@SupportedAnnotationTypes("*")
public final class RecordGenerator extends AbstractProcessor {
  private int rounds;

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (++rounds == 1) {
      write(new ClassName("shop", "Person"), "String name, String city");
    } else if (rounds == 2) {
      write(new ClassName("shop", "Census"), "String city, long people");
    }
    return false;
  }

  private void write(ClassName type, String components) {
    String name = type.packageName() + "." + type.simpleName();
    try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
      out.write(
          "package %s; record %s(%s) {}"
              .formatted(type.packageName(), type.simpleName(), components));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
