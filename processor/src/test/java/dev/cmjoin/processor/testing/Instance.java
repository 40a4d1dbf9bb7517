package dev.cmjoin.processor.testing;

import com.google.common.base.Throwables;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;

/**
 * A builder, repository or record whose class a test compiled, and so can use only by name. What
 * its methods throw reaches the test unwrapped.
 *
 * <pre>{@code
 * Instance shop =
 *     compiled.builder("test.Shop").with("orders", tree).with("parallelism", 2).build();
 * Object rows = shop.call("purchasesIn", "Peru");
 * }</pre>
 */
public record Instance(Object target) {
  static Instance from(Class<?> type, String factory) {
    return new Instance(invoke(method(type, factory, 0), null));
  }

  /** Makes a record from its components. */
  public static Object record(Class<?> type, List<?> components) {
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(components.toArray());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot make a " + type + " from " + components, e);
    }
  }

  /** Gives a builder a source or an option. */
  public Instance with(String method, Object... arguments) {
    return new Instance(call(method, arguments));
  }

  /** The repository that a builder builds. */
  public Instance build() {
    return new Instance(call("build"));
  }

  /** Calls the public method with this name and number of parameters. */
  public Object call(String method, Object... arguments) {
    return invoke(method(target.getClass(), method, arguments.length), target, arguments);
  }

  /** The components of a record, in order. */
  public List<Object> components() {
    return Stream.of(target.getClass().getRecordComponents())
        .map(component -> invoke(component.getAccessor(), target))
        .toList();
  }

  private static Method method(Class<?> type, String name, int arity) {
    List<Method> found =
        Stream.of(type.getMethods())
            .filter(
                m -> m.getName().equals(name) && m.getParameterCount() == arity && !m.isBridge())
            .toList();
    if (found.size() != 1) {
      throw new IllegalArgumentException(
          "%s has %d methods %s of %d parameters".formatted(type, found.size(), name, arity));
    }
    return found.get(0);
  }

  private static Object invoke(Method method, Object target, Object... arguments) {
    try {
      method.setAccessible(true);
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      Throwables.throwIfUnchecked(e.getCause());
      throw new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
