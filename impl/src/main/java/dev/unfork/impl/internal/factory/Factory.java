package dev.unfork.impl.internal.factory;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signer;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ServiceLoader;

/**
 * Makes the state machines of one protocol for its public entry point.
 *
 * <p>A machine needs the messages and events of its public package, and stays in {@code internal}
 * so that the variants can reach it. An entry point that named it would close an import circle. So
 * the machine's package provides one of these interfaces, through {@link ServiceLoader}. Their type
 * parameters stand for the public types, which cannot be named here for the same reason.
 */
public interface Factory {
  /** The providers, looked up once. */
  List<Factory> ALL = List.ofAll(ServiceLoader.load(Factory.class, Factory.class.getClassLoader()));

  /**
   * The provider of one interface. The caller must give the type arguments that the provider does.
   */
  @SuppressWarnings("unchecked")
  static <F extends Factory> F get(Class<? super F> kind) {
    Option<Factory> provider = ALL.find(kind::isInstance);
    if (provider.isEmpty()) {
      throw new IllegalStateException(
          "nothing provides " + kind.getName() + "; keep META-INF/services when repackaging");
    }
    return (F) provider.get();
  }

  /** For the inputs {@code I}, gives parties {@code P}. */
  interface OfWrapper<I, P> extends Factory {
    P party(I wrapper, Signer self, int ownBound);
  }

  /** The same for the gadgets. */
  interface OfGadget<I, P> extends Factory {
    P validator(I gadget, Signer self);

    P client(I gadget);

    P freezingClient(I gadget);
  }

  /** The same for the atomic broadcast. */
  interface OfEpoch<I, P> extends Factory {
    P party(I channel, Signer signer, Coin.Key key);
  }

  /** The same for branch repair. */
  interface OfRepair<I, P> extends Factory {
    P party(I repair, Signer signer);
  }

  /** The same for the closed-box detector, whose proofs are {@code G}. */
  interface OfClosedBox<I, P, G> extends Factory {
    P party(I box, Signer signer);

    Option<PartyId> culprit(I box, G proof);
  }

  /**
   * The same for the median rule, whose clients are {@code C} and whose servers store {@code D}.
   */
  interface OfMedian<I, P, C, D> extends Factory {
    P server(I rule);

    P server(I rule, D stored);

    P compactServer(I rule);

    C client(long id);
  }
}
