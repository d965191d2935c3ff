package dev.unfork.impl.internal.factory;

import io.vavr.collection.List;
import java.util.ServiceLoader;

/** The providers of {@link Factory}, which are looked up once. */
public final class Factories {
  private static final List<Factory> ALL =
      List.ofAll(ServiceLoader.load(Factory.class, Factory.class.getClassLoader()));

  private Factories() {}

  /**
   * The provider of one interface. The caller must give it the type arguments that its provider
   * does.
   */
  @SuppressWarnings("unchecked")
  public static <F extends Factory> F get(Class<? super F> kind) {
    return (F) ALL.find(kind::isInstance).getOrElseThrow(() -> missing(kind));
  }

  private static IllegalStateException missing(Class<?> kind) {
    return new IllegalStateException(
        "nothing provides "
            + kind.getName()
            + "; a jar that repackages unfork-impl must keep its META-INF/services");
  }
}
