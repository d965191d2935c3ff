package dev.unfork.properties.internal.engine.catalog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gathers a protocol's properties as they are declared, so that none can be left unjudged. */
public final class PropertyCatalogue {
  private final List<Property> properties = new ArrayList<>();

  /** Declares the next one. */
  public Property add(String name, String source, String claim, String assumption) {
    Property property = new Property(name, source, claim, assumption);
    properties.add(property);
    return property;
  }

  /** All of them, in the order of their declarations. */
  public List<Property> all() {
    return Collections.unmodifiableList(properties);
  }
}
