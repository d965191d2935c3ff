package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import dev.unfork.properties.internal.engine.process.ExactJson;

/** How a cluster's plan maps to JSON. */
public final class ClusterJson {
  /** As for any plan, but a program's messages keep every digit. */
  public static final ObjectMapper MAPPER = ExactJson.exact(PlanJson.MAPPER.copy());

  private ClusterJson() {}
}
