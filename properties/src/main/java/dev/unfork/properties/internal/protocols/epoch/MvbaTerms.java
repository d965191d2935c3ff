package dev.unfork.properties.internal.protocols.epoch;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Justification;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.agreement.internal.Value;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.plan.Parties;
import io.vavr.collection.List;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/**
 * The messages of one agreement as terms of module MvbaRules, and back. A term says what a
 * signature covers, which is found by verifying it against all that it could cover.
 */
final class MvbaTerms {
  private final MvbaInstance instance;
  private final Keys keys;
  private final Coin.Deal deal;
  private final Set<Value> proposed = new LinkedHashSet<>();

  MvbaTerms(MvbaInstance instance, Keys keys, Coin.Deal deal) {
    this.instance = instance;
    this.keys = keys;
    this.deal = deal;
  }

  static TlaValue of(Value value) {
    return TlaValue.of(((MvbaRun.Word) value).text());
  }

  static Value value(TlaValue term) {
    return new MvbaRun.Word(term.getText("value"));
  }

  /** A proposal must be shown before the signatures on it. */
  TlaValue of(PartyId from, AgreementMessage message) {
    String type = message.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    TlaValue.Struct term = struct("from", Terms.of(from)).with("view", message.view());
    if (message instanceof MvbaMessage.Propose propose) {
      proposed.add(propose.value());
      Justification why = propose.justification();
      term =
          term.with("value", of(propose.value()))
              .with("lock", TlaValue.set(why.lock(), this::of))
              .with("releases", TlaValue.sequence(why.releases(), all -> of(all, message.view())));
    } else if (message instanceof MvbaMessage.Endorse endorse) {
      term =
          term.with("origin", Terms.of(endorse.origin()))
              .with("value", endorsed(from, endorse))
              .with("round", name(endorse.round()));
    } else if (message instanceof MvbaMessage.Certified certified) {
      term = term.with("certificate", of(certified.certificate()));
    } else if (!isGenuine(from, message)) {
      type = "forged " + type;
    }
    return term.with("type", type);
  }

  MvbaMessage message(TlaValue term) {
    PartyId from = Terms.party(term.get("from"));
    int view = term.getInt("view");
    if ("propose".equals(term.getText("type"))) {
      proposed.add(value(term));
    }
    return switch (term.getText("type")) {
      case "propose" ->
          new MvbaMessage.Propose(
              view,
              value(term),
              new Justification(
                  List.ofAll(term.getAll("lock")).headOption().map(this::certificate),
                  List.ofAll(term.getAll("releases"))
                      .map(release -> signed(release, instance.release(release.getInt("view"))))));
      case "endorse" ->
          new MvbaMessage.Endorse(
              view, Terms.party(term.get("origin")), round(term), sign(from, content(term)));
      case "lock" -> new MvbaMessage.Lock(certificate(term.get("certificate")));
      case "finish" -> new MvbaMessage.Finish(certificate(term.get("certificate")));
      case "yes" -> new MvbaMessage.Yes(certificate(term.get("certificate")));
      case "decide" -> new MvbaMessage.Decide(certificate(term.get("certificate")));
      case "toss" -> new MvbaMessage.Toss(view, deal.keyOf(from).share(instance.toss(view)));
      case "no" -> new MvbaMessage.No(view, sign(from, instance.release(view)));
      default -> throw new IllegalArgumentException("the agreement has no message " + term);
    };
  }

  private boolean isGenuine(PartyId from, AgreementMessage message) {
    return message instanceof MvbaMessage.Toss toss
            && deal.coin().verifies(from, instance.toss(toss.view()), toss.share())
        || message instanceof MvbaMessage.No no
            && keys.verifier().verifies(from, instance.release(no.view()), no.signature());
  }

  private TlaValue endorsed(PartyId from, MvbaMessage.Endorse endorse) {
    for (Value value : proposed) {
      Digest content =
          instance.endorsement(endorse.view(), endorse.origin(), endorse.round(), value);
      if (keys.verifier().verifies(from, content, endorse.signature())) {
        return of(value);
      }
    }
    return TlaValue.of("no proposal");
  }

  private TlaValue of(Certificate certificate) {
    Round round = size(certificate, Round.FINISH) > 0 ? Round.FINISH : Round.LOCK;
    return struct("origin", Terms.of(certificate.origin()))
        .with("view", certificate.view())
        .with("value", of(certificate.value()))
        .with("round", name(round))
        .with("size", size(certificate, round));
  }

  private TlaValue of(Signatures release, int latest) {
    int view = latest;
    while (view > 1 && size(release, instance.release(view)) == 0) {
      view--;
    }
    return struct().with("view", view).with("size", size(release, instance.release(view)));
  }

  private int size(Certificate certificate, Round round) {
    return size(
        certificate.signatures(),
        instance.endorsement(certificate.view(), certificate.origin(), round, certificate.value()));
  }

  private int size(Signatures signatures, Digest content) {
    return signatures.bySigner().count(one -> keys.verifier().verifies(one._1, content, one._2));
  }

  private Certificate certificate(TlaValue term) {
    return new Certificate(
        term.getInt("view"),
        Terms.party(term.get("origin")),
        value(term),
        signed(term, content(term)));
  }

  private Digest content(TlaValue term) {
    return instance.endorsement(
        term.getInt("view"), Terms.party(term.get("origin")), round(term), value(term));
  }

  // No rule asks who the signers are, so the first parties stand for them.
  private Signatures signed(TlaValue term, Digest content) {
    return List.ofAll(Parties.upTo(term.getInt("size")))
        .foldLeft(Signatures.none(), (all, party) -> all.and(party, sign(party, content)));
  }

  private Signature sign(PartyId party, Digest content) {
    return keys.signer(party).sign(content);
  }

  private static Round round(TlaValue term) {
    return Round.valueOf(term.getText("round").toUpperCase(Locale.ROOT));
  }

  private static String name(Round round) {
    return round.name().toLowerCase(Locale.ROOT);
  }
}
