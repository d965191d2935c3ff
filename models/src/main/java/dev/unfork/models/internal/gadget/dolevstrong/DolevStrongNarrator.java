package dev.unfork.models.internal.gadget.dolevstrong;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.check.Phrases;
import dev.unfork.models.internal.check.RoundNarrator;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.List;

/** Tells a behaviour of module DolevStrong. */
public final class DolevStrongNarrator extends RoundNarrator {
  @Override
  protected String opening(TlaValue first) {
    TlaValue cast = first.get("cast");
    return Text.format(
        "of the members %s, %s faulty; this is the broadcast of %s",
        Phrases.parties(cast.getAll("members")),
        Phrases.parties(cast.getAll("faulty")),
        Phrases.parties(cast.getAll("origins")));
  }

  @Override
  protected String describe(String action, TlaValue before, TlaValue after) {
    TlaValue last = after.get("last");
    if ("Deliver".equals(action)) {
      TlaValue extracted = after.get("extracted").asFunction().getOrDefault(last.get("by"), after);
      List<String> values =
          extracted.asFunction().values().stream()
              .flatMap(set -> set.elements().stream())
              .map(Phrases::log)
              .toList();
      return "ends the broadcast with "
          + (values.isEmpty() ? "no value" : String.join(" and ", values));
    }
    TlaValue chain = last.getAll("messages").get(0);
    return "accepts "
        + Phrases.log(chain.get("value"))
        + ", signed by "
        + Phrases.parties(chain.getAll("signers"))
        + (last.getAll("sent").isEmpty() ? "" : ", and passes it on");
  }
}
