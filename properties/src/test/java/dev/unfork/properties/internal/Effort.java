package dev.unfork.properties.internal;

import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Seeds each property. {@code -Dunfork.effort=100} makes it try a hundred times as many cases, and
 * {@code -Dunfork.seed=7} other ones.
 */
public final class Effort implements AroundPropertyHook {
  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) throws Throwable {
    PropertyAttributes attributes = context.attributes();
    attributes.setTries(attributes.tries().orElseThrow() * Integer.getInteger("unfork.effort", 1));
    attributes.setSeed(Long.toString(Long.getLong("unfork.seed", 1) + context.label().hashCode()));
    attributes.setEdgeCases(EdgeCasesMode.NONE);
    return property.execute();
  }
}
