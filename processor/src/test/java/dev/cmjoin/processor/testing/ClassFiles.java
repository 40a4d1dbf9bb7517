package dev.cmjoin.processor.testing;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;
import javax.tools.JavaFileObject;

/** Loads and measures the classes of one compilation. */
final class ClassFiles extends ClassLoader {
  private final Map<String, byte[]> bytes = new HashMap<>();

  ClassFiles(List<JavaFileObject> files) {
    super(ClassFiles.class.getClassLoader());
    for (JavaFileObject file : files) {
      if (file.getKind() == JavaFileObject.Kind.CLASS) {
        try (InputStream in = file.openInputStream()) {
          byte[] content = in.readAllBytes();
          bytes.put(parse(content).getName(), content);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  Map<String, Integer> methodSizes() {
    Map<String, Integer> sizes = new TreeMap<>();
    bytes.forEach(
        (name, content) -> {
          for (MethodInfo method : parse(content).getMethods()) {
            if (method.getCodeAttribute() != null) {
              sizes.put(
                  name + "." + method.getName() + method.getDescriptor(),
                  method.getCodeAttribute().getCodeLength());
            }
          }
        });
    return sizes;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] content = bytes.get(name);
    if (content == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, content, 0, content.length);
  }

  private static ClassFile parse(byte[] content) {
    try {
      return new ClassFile(new DataInputStream(new ByteArrayInputStream(content)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
