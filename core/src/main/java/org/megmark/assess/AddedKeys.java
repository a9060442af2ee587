package org.megmark.assess;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.megmark.format.Json;

/** The keys that {@code model.json} has gained since format 1, and their values in such a model. */
final class AddedKeys {
  /**
   * One key.
   *
   * @param path from the top, with dots; a list on the way stands for each of its entries
   * @param before as JSON, the value that makes a model of format 1 act as it always has
   */
  record Key(String path, String before) {}

  static final List<Key> ALL =
      List.of(
          new Key("recordings.setup.template.outer_skull", "null"),
          new Key("recordings.setup.template.outer_skin", "null"),
          new Key("recordings.setup.settings.bad-channels.bridges", "false"),
          new Key("cohort.case_label", "\"\""),
          new Key("cohort.control_label", "\"\""),
          new Key("cohort.sites", "0"),
          new Key("traits.min", "null"),
          new Key("traits.max", "null"),
          new Key("covariates.min", "null"),
          new Key("covariates.max", "null"),
          new Key("recordings.setup.montage", "null"),
          new Key("recordings.setup.leads", "null"),
          new Key("marker_norms", "[]"),
          new Key("shape_norms", "null"),
          new Key("baseline", "null"),
          new Key("sample_size", "null"),
          new Key("seen", "[]"),
          new Key("recalibration", "null"));

  private AddedKeys() {}

  /** The text of a model of format 1, with every key that it lacks. */
  static String fill(String model, List<Key> keys) {
    JsonNode tree = Json.read(model, JsonNode.class);
    for (Key key : keys) {
      fill(tree, List.of(key.path().split("\\.", -1)), Json.read(key.before(), JsonNode.class));
    }
    return Json.compact(tree);
  }

  private static void fill(JsonNode node, List<String> path, JsonNode value) {
    if (node.isArray()) {
      node.forEach(entry -> fill(entry, path, value));
    } else if (path.size() > 1) {
      fill(node.path(path.get(0)), path.subList(1, path.size()), value);
    } else if (node instanceof ObjectNode object) {
      object.putIfAbsent(path.get(0), value);
    }
  }
}
