package dev.unfork.models.internal.corrections;

import java.lang.invoke.VarHandle;
import org.checkerframework.checker.nullness.qual.Nullable;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.LevelNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.EvalControl;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateFun;
import tlc2.tool.TLCStateMut;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.value.IValue;
import tlc2.value.impl.FcnLambdaValue;
import tlc2.value.impl.LazyValue;
import tlc2.value.impl.UndefValue;
import tlc2.value.impl.Value;

/**
 * Corrects in which states an expression is evaluated that was written elsewhere: an operator's
 * argument, a LET definition, or the body of a LAMBDA or of a function.
 *
 * <p>TLC keeps an argument's value if its level shows no dependence on the state that is being
 * built. That level overlooks what parameters stand for, and the operands of {@code *}. So here the
 * value is kept with the variables that it may have read, and is used only while they stay.
 */
public final class Arguments {
  private static final String TOOL = "tlc2.tool.impl";
  private static final long UNPLACED = -1;
  private static final VarHandle VARIABLES = Fields.of(TLCStateMut.class, "values", IValue[].class);

  /** It is a Value only so that it fits into TLC's own field. */
  @SuppressWarnings("serial") // It stays in the JVM that made it.
  private static final class Kept extends UndefValue {
    private final Value value;
    private final IValue[] now;
    private final IValue[] next;

    Kept(Value value, TLCStateMut now, TLCStateMut next) {
      this.value = value;
      this.now = snapshot(now);
      this.next = snapshot(next);
    }
  }

  private Arguments() {}

  /**
   * What a name stands for, with an argument evaluated, so that TLC's own cache is never reached.
   */
  @Patch(
      of = TOOL,
      in = "Tool.evalApplImpl",
      at = "call lookup",
      with = {"s1", "control"})
  @SuppressWarnings("nullness:argument") // Under a prime there is no next state.
  public static Object meaning(
      Tool tool,
      SymbolNode name,
      Context context,
      TLCState now,
      boolean primed,
      @Nullable TLCState next,
      int control) {
    // Under ENABLED, an instance's primed variables are not substituted. TLC forgets that it is
    // there when it calls a LAMBDA or a lazy function, but the state's class still tells.
    boolean unsubstituted = now instanceof TLCStateFun && (primed || next == null);
    Object found = tool.lookup(name, context, now, unsubstituted);
    if (!(found instanceof LazyValue argument)) {
      return found;
    }
    if (!(now instanceof TLCStateMut first && next instanceof TLCStateMut second)
        || argument.isUncachable()) {
      return tool.eval(argument.expr, argument.con, now, next, control, argument.getCostModel());
    }
    Value value = kept(argument, first, second);
    if (value == null) {
      value = tool.eval(argument.expr, argument.con, now, next, control, argument.getCostModel());
      int stable =
          EvalControl.isInit(control) ? LevelConstants.ConstantLevel : LevelConstants.VariableLevel;
      if (((LevelNode) argument.expr).getLevel() <= stable) {
        argument.setValue(new Kept(value, first, second));
      }
    }
    return value;
  }

  /** The value of an argument that is a conjunct of an action, if it is still good. */
  @Patch(
      of = TOOL,
      in = "Tool.getNextStatesApplImpl",
      at = "call getValue",
      with = {"s0", "s1"})
  public static @Nullable Value kept(LazyValue argument, TLCState now, TLCState next) {
    return argument.getValue() instanceof Kept kept && stay(kept.now, now) && stay(kept.next, next)
        ? kept.value
        : null;
  }

  /** The same in an initial predicate. */
  @Patch(of = TOOL, in = "Tool.getInitStatesAppl", at = "call getValue", with = "ps")
  public static @Nullable Value keptInitially(LazyValue argument, TLCState state) {
    return kept(argument, state, TLCState.Empty);
  }

  /**
   * For a conjunct {@code f[x]}, TLC goes into the body of a lazy f. That skips its EXCEPTs, and
   * forgets the state for which it was made.
   */
  @Patch(
      of = TOOL,
      in = {"Tool.getNextStatesApplSwitch", "Tool.enabledApplImpl"},
      at = "instanceof FcnLambdaValue",
      with = "s0")
  public static boolean isItsBody(Object value, TLCState now) {
    return value instanceof FcnLambdaValue function
        && function.excepts == null
        && function.pstate != null
        && function.state instanceof TLCStateMut captured
        && stay(variables(captured), now);
  }

  /** The same in an initial predicate. */
  @Patch(of = TOOL, in = "Tool.getInitStatesAppl", at = "instanceof FcnLambdaValue", with = "ps")
  public static boolean isItsBodyInitially(Object value, TLCState state) {
    return isItsBody(value, state);
  }

  /** Whether each variable that had a value still has it. */
  private static boolean stay(IValue[] earlier, TLCState state) {
    if (!(state instanceof TLCStateMut current)) {
      return false;
    }
    IValue[] values = variables(current);
    for (int k = 0; earlier != values && k < earlier.length; k++) {
      if (earlier[k] != values[k] && earlier[k] != null) {
        return false;
      }
    }
    return true;
  }

  /** A state that has got its place in TLC's trace file changes no more. */
  private static IValue[] snapshot(TLCStateMut state) {
    IValue[] values = variables(state);
    if (state.uid != UNPLACED || state == TLCState.Empty) {
      return values;
    }
    int length = values.length;
    while (length > 0 && values[length - 1] == null) {
      length--;
    }
    IValue[] copy = new IValue[length];
    System.arraycopy(values, 0, copy, 0, length);
    return copy;
  }

  private static IValue[] variables(TLCStateMut state) {
    return (IValue[]) VARIABLES.get(state);
  }
}
