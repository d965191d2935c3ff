package dev.unfork.properties.internal.engine.audit;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.properties.internal.engine.keys.FaultySignature;
import io.vavr.Tuple2;
import java.util.Set;
import java.util.function.Consumer;

/** The check of what one correct party has put out. The first method that finds a fault ends it. */
public final class Audit {
  private final Statements statements;
  private final Set<PartyId> faulty;
  private final PartyId sender;

  /** Whether a signature in the sender's name may be one that it has just made. */
  private final boolean isSpeaking;

  /** A property is broken. */
  static final class Breach extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final MessageProperties property;

    Breach(MessageProperties property, String what) {
      super(what, null, false, false);
      this.property = property;
    }
  }

  Audit(Statements statements, Set<PartyId> faulty, PartyId sender, boolean isSpeaking) {
    this.statements = statements;
    this.faulty = faulty;
    this.sender = sender;
    this.isSpeaking = isSpeaking;
  }

  /** Whose output it is. */
  public PartyId sender() {
    return sender;
  }

  /** Whether the adversary has this party's key. */
  public boolean isFaulty(PartyId party) {
    return faulty.contains(party);
  }

  /** The signer must have said this with that signature. The faulty could have said anything. */
  public void signed(PartyId signer, Signature signature, Assertion assertion) {
    if (isFaulty(signer)) {
      return;
    }
    Assertion name = Assertion.of("signature", signer, signature);
    Assertion meant = statements.meaningOf(name);
    if (meant == null
        && isSpeaking
        && signer.equals(sender)
        && FaultySignature.signers(signature).isEmpty()) {
      statements.define(name, assertion);
      said(assertion);
    } else if (!assertion.equals(meant)) {
      throw new Breach(
          MessageProperties.Authenticity,
          "has "
              + signer
              + " sign "
              + assertion
              + (meant == null ? ", which it did not" : ", with its signature on " + meant));
    }
  }

  /** The same for each of some members. */
  public void signed(Committee members, Signatures signatures, Assertion assertion) {
    for (Tuple2<PartyId, Signature> each : signatures.bySigner()) {
      signed(members, each._1(), each._2(), assertion);
    }
  }

  /** The same for one, who must be a member. */
  public void signed(Committee members, PartyId signer, Signature signature, Assertion assertion) {
    require(members.contains(signer), "counts a signer who is no member", signer);
    signed(signer, signature, assertion);
  }

  /** A signature of the referee, whom nobody watches, must always stand for the same. */
  public void refereed(Signature signature, Assertion assertion) {
    if (FaultySignature.signers(signature).isPresent()) {
      throw new Breach(
          MessageProperties.Authenticity,
          "has the referee sign " + assertion + ", which it did not");
    }
    names(Assertion.of("the referee's signature", signature), assertion);
  }

  /** A name, such as a hash, must always stand for the same. */
  public void names(Assertion name, Assertion meaning) {
    keep(name, meaning, MessageProperties.Authenticity);
  }

  /** The sender may say only one thing on this occasion. */
  public void once(Assertion occasion, Assertion meaning) {
    keep(Assertion.of("", sender, occasion), meaning, MessageProperties.NoEquivocation);
  }

  /** The sender says this, with no signature. */
  public void said(Assertion assertion) {
    statements.add(sender, assertion);
  }

  /** Whether the sender has said this. */
  public boolean hasSaid(Assertion assertion) {
    return statements.makersOf(assertion).contains(sender);
  }

  /** Whether a party has said this, or is faulty and could have. */
  public boolean backs(PartyId party, Assertion assertion) {
    return isFaulty(party) || statements.makersOf(assertion).contains(party);
  }

  /** The stake of the members of whom that is true. */
  public long backing(Committee members, Assertion assertion) {
    io.vavr.collection.List<PartyId> makers = statements.makersOf(assertion);
    long stake = 0;
    for (PartyId member : members.members()) {
      stake += isFaulty(member) || makers.contains(member) ? members.stakeOf(member) : 0;
    }
    return stake;
  }

  /** Unless the condition holds, the sender does something without grounds. */
  public void require(boolean condition, String what, Object about) {
    if (!condition) {
      throw new Breach(MessageProperties.Justification, what + ": " + Assertion.of("", about));
    }
  }

  /** Unless the condition holds, the sender goes against what it said before. */
  public void requireConsistent(boolean condition, String what, Object about) {
    if (!condition) {
      throw new Breach(MessageProperties.NoEquivocation, what + ": " + Assertion.of("", about));
    }
  }

  /** Whether something that the sender was given passes a check. */
  public boolean passes(Consumer<Audit> check) {
    try {
      check.accept(new Audit(statements.draft(), faulty, sender, false));
      return true;
    } catch (Breach refused) {
      return false;
    }
  }

  /** Whether this very object has passed in this context. Certificates are passed on many times. */
  public boolean hasChecked(Record subject, Assertion context) {
    return statements.hasChecked(subject, context);
  }

  /** Notes that it has. */
  public void noteChecked(Record subject, Assertion context) {
    statements.noteChecked(subject, context);
  }

  private void keep(Assertion name, Assertion meaning, MessageProperties property) {
    Assertion earlier = statements.meaningOf(name);
    if (earlier == null) {
      statements.define(name, meaning);
    } else if (!earlier.equals(meaning)) {
      throw new Breach(property, "has " + name + " stand for " + meaning + ", after " + earlier);
    }
  }
}
