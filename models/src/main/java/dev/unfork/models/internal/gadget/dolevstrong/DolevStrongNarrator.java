package dev.unfork.models.internal.gadget.dolevstrong;

import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.RoundNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;

/** Tells a behaviour of module DolevStrong. */
public final class DolevStrongNarrator extends RoundNarrator {
  @Override
  protected String opening(TlaValue first) {
    TlaValue cast = first.get("cast");
    return "of the members "
        + Phrases.parties(cast.get("members").elements())
        + ", "
        + Phrases.parties(cast.get("faulty").elements())
        + " faulty; this is the broadcast of "
        + Phrases.parties(cast.get("origins").elements());
  }

  @Override
  protected String describe(String action, TlaValue before, TlaValue after) {
    TlaValue last = after.get("last");
    if ("Deliver".equals(action)) {
      List<String> values =
          after
              .get("extracted")
              .asFunction()
              .getOrDefault(last.get("by"), after)
              .asFunction()
              .values()
              .stream()
              .flatMap(set -> set.elements().stream())
              .map(Phrases::log)
              .toList();
      return "ends the broadcast with "
          + (values.isEmpty() ? "no value" : String.join(" and ", values));
    }
    TlaValue chain = last.get("messages").elements().get(0);
    return "accepts "
        + Phrases.log(chain.get("value"))
        + ", signed by "
        + Phrases.parties(chain.get("signers").elements())
        + (last.get("sent").elements().isEmpty() ? "" : ", and passes it on");
  }

  @Override
  protected String closing(TlaValue last) {
    return "";
  }
}
