package dev.cmjoin.processor.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.cmjoin.processor.bound.Bounds;
import dev.cmjoin.processor.catalog.Repository;
import dev.cmjoin.processor.logical.program.ViewRules;
import dev.cmjoin.processor.plan.Plan;
import dev.cmjoin.processor.plan.ViewPlan;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** The build report that goes into the class output. */
public final class JsonReport {
  private JsonReport() {}

  /** Where a repository's report goes, relative to the class output. */
  public static String path(Repository repository) {
    return "META-INF/cmjoin/" + repository.type().binaryName() + ".json";
  }

  /** Written by the streaming generator, since loading Databind would slow every build. */
  public static String of(List<Plan> plans) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      json.writeStartObject();
      json.writeArrayFieldStart("queries");
      for (Plan plan : plans) {
        write(plan, json);
      }
      json.writeEndArray();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(Plan plan, JsonGenerator json) throws IOException {
    Bounds bounds = plan.bounds();
    json.writeStartObject();
    json.writeStringField("method", plan.query().method().name());
    json.writeStringField("query", QueryPrinter.of(plan.views().written()));
    json.writeStringField("resultBound", bounds.result().toString());
    json.writeStringField("shallowBound", bounds.shallow().toString());
    json.writeStringField("rho1", bounds.rho1().toString());
    json.writeStringField("rho2", bounds.rho2().toString());
    json.writeStringField("rho3", bounds.rho3().toString());
    json.writeStringField("rho4", bounds.rho4().toString());
    json.writeBooleanField("exact", bounds.exact());
    json.writeStringField("workBound", plan.totalWorkBound().toString());
    if (plan.unforcedWorkBound() != null) {
      json.writeStringField("unforcedWorkBound", plan.unforcedWorkBound().toString());
    }
    json.writeStringField("mode", plan.mode().name());
    json.writeBooleanField("optimal", plan.optimal());
    write("order", plan.order(), json);
    write("indexes", plan.indexes(), json);
    if (!plan.alternatives().isEmpty()) {
      json.writeArrayFieldStart("alternatives");
      for (Plan.Variant other : plan.alternatives()) {
        json.writeStartObject();
        json.writeStringField("start", other.start().name());
        json.writeStringField("mode", other.plan().mode().name());
        write("order", other.plan().order(), json);
        write("indexes", other.plan().indexes(), json);
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    if (!plan.views().strata().isEmpty()) {
      json.writeArrayFieldStart("views");
      for (ViewPlan view : plan.views().all().toList()) {
        write(view, json);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private static void write(ViewPlan plan, JsonGenerator json) throws IOException {
    ViewRules view = plan.view();
    json.writeStartObject();
    json.writeStringField("name", view.name());
    json.writeStringField("bound", view.schema().traits().rows().toString());
    json.writeBooleanField("recursive", plan.isRecursive());
    json.writeBooleanField("computesValues", view.computesValues());
    json.writeBooleanField("kept", view.isKept());
    write(
        "rules",
        view.rules().stream().map(rule -> QueryPrinter.of(rule, view.schema())).toList(),
        json);
    json.writeEndObject();
  }

  private static void write(String key, List<String> items, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart(key);
    for (String item : items) {
      json.writeString(item);
    }
    json.writeEndArray();
  }
}
