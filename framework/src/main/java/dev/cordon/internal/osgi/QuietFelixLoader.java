package dev.cordon.internal.osgi;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/**
 * Loads Felix so that it prints no warning in the application's log. As it is created, Felix 7
 * calls {@code sun.misc.Unsafe}, of which Java 24 and later warn, and does without if that class is
 * missing. It needs the class only for its URL handlers, which are off, and for framework extension
 * bundles. So this loader hides it for that moment.
 */
final class QuietFelixLoader extends ClassLoader {
  private static final String FELIX = "org.apache.felix.framework.";

  static {
    registerAsParallelCapable();
  }

  private volatile boolean hidesUnsafe = true;

  private QuietFelixLoader() {
    super("felix", QuietFelixLoader.class.getClassLoader());
  }

  static Framework newFramework(Map<String, String> configuration) {
    QuietFelixLoader loader = new QuietFelixLoader();
    try {

      return Class.forName(FELIX + "FrameworkFactory", true, loader)
          .asSubclass(FrameworkFactory.class)
          .getConstructor()
          .newInstance()
          .newFramework(configuration);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Apache Felix is missing from the class path", e);
    } finally {
      loader.hidesUnsafe = false;
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (hidesUnsafe && name.equals("sun.misc.Unsafe")) {
      throw new ClassNotFoundException(name);
    }
    if (!name.startsWith(FELIX)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] classFile = in.readAllBytes();
      return defineClass(name, classFile, 0, classFile.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
