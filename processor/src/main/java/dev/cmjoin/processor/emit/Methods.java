package dev.cmjoin.processor.emit;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.Modifier;

/** The methods of one generated class, callers before what they call. */
final class Methods {
  private final Locals locals;
  private final Set<String> read;
  private final List<MethodSpec.Builder> methods = new ArrayList<>();

  /** All that the methods read is added to {@code read}. */
  Methods(Locals locals, Set<String> read) {
    this.locals = locals;
    this.read = read;
  }

  /** Adds a method whose signature is given. */
  void add(MethodSpec.Builder method, Consumer<MethodBody> lines) {
    write(method, lines);
  }

  /** Adds a method that takes the locals that it needs, and gives the call of it. */
  CodeBlock addPrivate(String name, TypeName returns, Consumer<MethodBody> lines) {
    MethodSpec.Builder method =
        MethodSpec.methodBuilder(name).addModifiers(Modifier.PRIVATE).returns(returns);
    List<String> parameters = write(method, lines);
    parameters.forEach(parameter -> method.addParameter(locals.type(parameter), parameter));
    return CodeBlock.of("$L($L)", name, Code.names(parameters));
  }

  void addTo(TypeSpec.Builder type) {
    methods.forEach(method -> type.addMethod(method.build()));
  }

  private List<String> write(MethodSpec.Builder method, Consumer<MethodBody> lines) {
    methods.add(method);
    MethodBody body = new MethodBody(locals);
    lines.accept(body);
    return body.writeTo(method, read);
  }
}
