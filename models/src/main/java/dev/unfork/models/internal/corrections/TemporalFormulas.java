package dev.unfork.models.internal.corrections;

import tlc2.tool.liveness.LiveExprNode;
import tlc2.tool.liveness.TBPar;

/** Corrects the translation of temporal formulas into tableaux. */
public final class TemporalFormulas {
  private static final String LIVENESS = "tlc2.tool.liveness";

  private TemporalFormulas() {}

  /** The count of disjuncts wraps round to 0, and the cases in which to seek a violation vanish. */
  @Patch(of = LIVENESS, in = "LNConj.toDNF", at = "*")
  public static int disjuncts(int some, int factor) {
    if ((long) some * factor != some * factor) {
      throw Refusal.of("a temporal formula with 2^31 or more cases, as from 31 or more SF");
    }
    return some * factor;
  }

  /** The tableau ignores a negated temporal formula, and TLC leaves some negations outside. */
  @Patch(of = LIVENESS, in = "Liveness.processLiveness", at = "call simplify")
  public static LiveExprNode withNegationsInside(LiveExprNode formula) {
    return formula.pushNeg(false).simplify();
  }

  /** The tableau also ignores FALSE. */
  @Patch(of = LIVENESS, in = "TBPar.isLocallyConsistent", at = Patch.EXIT, with = "this")
  @SuppressWarnings("nullness:argument") // A constant needs no tool and no states.
  public static boolean isConsistent(boolean butForConstants, TBPar formulas) {
    for (int k = 0; k < formulas.size(); k++) {
      if (formulas.exprAt(k).getLevel() == 0 && !formulas.exprAt(k).eval(null, null, null)) {
        return false;
      }
    }
    return butForConstants;
  }

  /** For {@code f[x]}, TLC takes the body of a lazy f, without its EXCEPTs and without x. */
  @Patch(of = LIVENESS, in = "Liveness.astToLiveAppl", at = "instanceof IFcnLambdaValue")
  public static boolean isItsBody(Object function) {
    return false;
  }
}
