package dev.cmjoin.processor.builds;

import dev.cmjoin.processor.diagnostics.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/** Another processor, which writes {@code test.Late} only in its second round. */
@SupportedAnnotationTypes("*")
final class LateGenerator extends AbstractProcessor {
  private int rounds;

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (round.processingOver()) {
      return false;
    }
    if (++rounds == 1) {
      write("Early", "class Early {}");
    } else if (rounds == 2) {
      write(
          "Late",
          """
          class Late {
            static final String QUERY = "Q(a) :- rows(a)";
            record Row(String a) {}
            interface Parent { @Cmcq("Q(count(a)) :- rows(a)") long size(); }
          }
          """);
    }
    return false;
  }

  private void write(String name, String text) {
    try (Writer out = processingEnv.getFiler().createSourceFile("test." + name).openWriter()) {
      out.write(Sources.PREAMBLE + text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
