package dev.unfork.impl.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import io.vavr.collection.HashMap;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Both schemes accept a signature only from its signer, on its content. */
class SchemesTest {
  private static final PartyId ALICE = new PartyId(1);
  private static final PartyId BOB = new PartyId(2);
  private static final Digest CONTENT = Log.of("content").digest();

  private static void assertBinding(Signer alice, Verifier verifier) {
    Signature signature = alice.sign(CONTENT);
    assertThat(verifier.verifies(ALICE, CONTENT, signature)).isTrue();
    // A chain of signatures, or a proposal with its QC, is identified by the very signatures in it.
    assertThat(Signatures.of(ALICE, signature).digest())
        .isEqualTo(Signatures.of(ALICE, alice.sign(CONTENT)).digest())
        .isNotEqualTo(Signatures.of(ALICE, alice.sign(Log.of("other").digest())).digest());
    assertThat(verifier.verifies(BOB, CONTENT, signature)).isFalse();
    assertThat(verifier.verifies(new PartyId(3), CONTENT, signature)).isFalse();
    assertThat(verifier.verifies(ALICE, Log.of("other").digest(), signature)).isFalse();
    assertThat(
            verifier.verifies(ALICE, CONTENT, new IdealSignatures(2).signer(ALICE).sign(CONTENT)))
        .isFalse();
    for (int length : new int[] {0, 63, 64, 65}) {
      assertThat(verifier.verifies(ALICE, CONTENT, Ed25519.signature(new byte[length]))).isFalse();
    }
  }

  @Test
  void ideal() {
    IdealSignatures keys = new IdealSignatures(1);
    assertBinding(keys.signer(ALICE), keys.verifier());
  }

  @Test
  void ed25519() {
    byte[] alice = Log.of("alice").digest().bytes();
    byte[] bob = Log.of("bob").digest().bytes();
    assertBinding(
        Ed25519.signer(ALICE, alice),
        Ed25519.verifier(HashMap.of(ALICE, Ed25519.publicKey(alice), BOB, Ed25519.publicKey(bob))));
  }

  @Test
  void ed25519DerivesTheFirstKeyOfRfc8032() {
    byte[] secret =
        HexFormat.of().parseHex("9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60");
    assertThat(HexFormat.of().formatHex(Ed25519.publicKey(secret)))
        .isEqualTo("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
  }
}
