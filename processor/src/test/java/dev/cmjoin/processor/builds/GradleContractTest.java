package dev.cmjoin.processor.builds;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import com.google.common.reflect.Reflection;
import dev.cmjoin.processor.CmjoinProcessor;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.lang.model.element.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Gradle asks of an isolating processor. Like Gradle, this wraps what the compiler gives. */
class GradleContractTest {
  @Test
  void isRegisteredAsIsolating() throws IOException {
    List<String> lines = new ArrayList<>();
    for (URL file :
        Collections.list(
            getClass()
                .getClassLoader()
                .getResources("META-INF/gradle/incremental.annotation.processors"))) {
      lines.addAll(Resources.readLines(file, UTF_8));
    }
    assertThat(lines).contains(CmjoinProcessor.class.getName() + ",isolating");
  }

  @Test
  void eachFileHasItsRepositoryAsItsOneOrigin(@TempDir Path temp) throws IOException {
    List<String> origins = new ArrayList<>();
    Build build =
        new Build(Build.Tool.JAVAC, temp)
            .processors(recording(origins))
            .source("test.Base", "interface Base { Tree t(); @Cmcq(\"Q(a) :- //a\") String q(); }")
            .source("test.A", "@CmcqRepository interface A extends Base {}")
            .source("test.B", "@CmcqRepository interface B extends Base {}");
    assertThat(build.compile()).isEmpty();
    assertThat(origins)
        .containsExactly(
            "createSourceFile [test.A]", "createResource [test.A]",
            "createSourceFile [test.B]", "createResource [test.B]");
  }

  private static Processor recording(List<String> origins) {
    Processor processor = new CmjoinProcessor();
    return Reflection.newProxy(
        Processor.class,
        (proxy, method, arguments) ->
            method.getName().equals("init")
                ? method.invoke(processor, recording((ProcessingEnvironment) arguments[0], origins))
                : method.invoke(processor, arguments));
  }

  private static ProcessingEnvironment recording(ProcessingEnvironment real, List<String> origins) {
    Filer filer =
        Reflection.newProxy(
            Filer.class,
            (proxy, method, arguments) -> {
              if (arguments[arguments.length - 1] instanceof Element[] elements) {
                origins.add(method.getName() + " " + Arrays.toString(elements));
              }
              return method.invoke(real.getFiler(), arguments);
            });
    return Reflection.newProxy(
        ProcessingEnvironment.class,
        (proxy, method, arguments) ->
            method.getName().equals("getFiler") ? filer : method.invoke(real, arguments));
  }
}
