package dev.unfork.cli;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.Verdict;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.verify.Row;
import dev.unfork.properties.internal.engine.verify.Verification;
import dev.unfork.properties.internal.protocols.Protocols;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** The table of {@code verify} and {@code check}, for a browser and for a CI server. */
final class EvidenceFiles {
  private EvidenceFiles() {}

  /**
   * For each protocol, its variants against the evidence that caught them, and then the other
   * checks.
   */
  static Report page(
      List<Verification.Report> reports, Profile profile, Verdict verdict, String conclusion) {
    String title = "The evidence, in the " + profile + " profile";
    String setting =
        "The verdict is on the repaired protocols. A variant has a wrong rule, which may be one that its paper prints. That it is caught shows that the checks can fail.";
    List<String> run = reports.stream().map(Verification.Report::protocol).toList();
    List<String> others =
        Protocols.all().stream().map(Protocol::id).filter(id -> !run.contains(id)).toList();
    String scope =
        others.isEmpty()
            ? "All protocols were run."
            : "Not run: " + String.join(", ", others) + ".";
    Report page = new Report(title, List.of(setting), verdict, List.of(conclusion, scope));
    for (Verification.Report report : reports) {
      Protocol<?> protocol = Protocols.named(report.protocol());
      Table variants =
          new Table().row("variant", "origin", "change", "breaks", "TLC", "random search");
      Table checks = new Table().row("evidence", "check", "result", "extent");
      for (Row row : report.rows()) {
        if (row.kind() == Row.Kind.VARIANT) {
          Variant variant = protocol.variant(row.name());
          variants.row(
              variant.name(),
              variant.origin().toString(),
              variant.change(),
              variant.violates().name(),
              caught(row, "states", "caught after %,d states"),
              caught(row, "runs", "caught at run %,d"));
        } else {
          String extent = (row.extent() + "\n" + details(row)).strip();
          checks.row(
              row.kind().toString(), row.name(), row.result().toLowerCase(Locale.ROOT), extent);
        }
      }
      page.promises(protocol);
      page.table(protocol.id() + ": variants", variants);
      page.table(protocol.id() + ": the other checks", checks);
      if (!report.skippedVariants().isEmpty() || !report.skippedModels().isEmpty()) {
        Table left = new Table().row("variants", "models");
        left.row(
            String.join(", ", report.skippedVariants()), String.join(", ", report.skippedModels()));
        page.table(protocol.id() + ": not in this profile", left);
      }
    }
    return page;
  }

  /**
   * A violation is a failure, no verdict is an error, and what the profile leaves out is skipped.
   */
  static String junit(List<Verification.Report> reports) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("testsuites");
      for (Verification.Report report : reports) {
        suite(xml, report);
      }
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException impossible) {
      throw new IllegalStateException(impossible);
    }
    return text + "\n";
  }

  private static void suite(XMLStreamWriter xml, Verification.Report report)
      throws XMLStreamException {
    int skipped = report.skippedModels().size() + report.skippedVariants().size();
    xml.writeStartElement("testsuite");
    xml.writeAttribute("name", report.protocol());
    xml.writeAttribute("tests", Integer.toString(report.rows().size() + skipped));
    xml.writeAttribute("failures", count(report, Verdict.VIOLATED));
    xml.writeAttribute("errors", count(report, Verdict.INCONCLUSIVE));
    xml.writeAttribute("skipped", Integer.toString(skipped));
    for (Row row : report.rows()) {
      startCase(xml, report, row.kind(), row.name());
      if (row.verdict() != Verdict.HOLDS) {
        xml.writeStartElement(row.verdict() == Verdict.VIOLATED ? "failure" : "error");
        xml.writeAttribute("message", Output.printable(row.note()));
        xml.writeCharacters(details(row));
        xml.writeEndElement();
      }
      xml.writeStartElement("system-out");
      xml.writeCharacters(row.extent());
      xml.writeEndElement();
      xml.writeEndElement();
    }
    for (Row.Kind kind : List.of(Row.Kind.MODEL, Row.Kind.VARIANT)) {
      for (String name :
          kind == Row.Kind.MODEL ? report.skippedModels() : report.skippedVariants()) {
        startCase(xml, report, kind, name);
        xml.writeEmptyElement("skipped");
        xml.writeEndElement();
      }
    }
    xml.writeEndElement();
  }

  private static void startCase(
      XMLStreamWriter xml, Verification.Report report, Row.Kind kind, String name)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", report.protocol() + "." + kind);
    xml.writeAttribute("name", name);
  }

  private static String count(Verification.Report report, Verdict verdict) {
    return Long.toString(report.rows().stream().filter(row -> row.verdict() == verdict).count());
  }

  private static String details(Row row) {
    StringJoiner text = new StringJoiner("\n").add(Output.printable(row.note()));
    for (StoryLine line : row.counterexample()) {
      text.add(Output.printable("t=" + line.time() + " " + line.actor() + " " + line.text()));
    }
    return text.toString();
  }

  private static String caught(Row row, String count, String form) {
    Long number = row.counts().get(count);
    return number == null
        ? "not run"
        : row.verdict() == Verdict.HOLDS
            ? Text.format(form, number)
            : "inconclusive: " + row.note();
  }
}
