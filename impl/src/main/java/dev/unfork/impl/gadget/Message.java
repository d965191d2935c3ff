package dev.unfork.impl.gadget;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.dolevstrong.SignatureChain;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.Encoding;

/**
 * What the parties of a gadget are told. Each message belongs to one instance of the inner
 * protocol.
 */
public sealed interface Message {
  /** The number of that instance, from 1. */
  int instance();

  /** Between validators: a message of the inner protocol. */
  record Inner(int instance, InnerMessage payload) implements Message {}

  /** A witness, as validators and clients gossip it. */
  record Witnessed(int instance, Witness witness) implements Message {}

  /** Between validators: a step in the broadcast of a bookmark. */
  record Relay(int instance, SignatureChain chain) implements Message {}

  /** A validator's word on the genesis of an instance (Algorithm 2, line 10). */
  record GenesisVote(int instance, PartyId signer, Log genesis, Signature signature)
      implements Message {
    /** Signs a vote. */
    public static GenesisVote sign(Instance instance, Log genesis, Signer signer) {
      return new GenesisVote(
          instance.number(), signer.id(), genesis, signer.sign(signable(instance, genesis)));
    }

    /** Whether a member of that instance signed it, for that instance. */
    public boolean isValidIn(Instance current) {
      return instance == current.number()
          && current.isSignedBy(signer, signable(current, genesis), signature);
    }

    private static Digest signable(Instance instance, Log genesis) {
      return instance.signable("gadget", Encoding.of("genesis").add(genesis.digest()).digest());
    }
  }

  /**
   * The order to recover. It counts only as an {@code Input.Announce}, never from the network.
   *
   * @param instance the one to start
   * @param committee N′: the validators that are left, with any stakes
   */
  record Recover(int instance, Committee committee) implements Message {}
}
