package org.crewsync.daemon.opcua;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.crewsync.daemon.cli.TagsCommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import picocli.CommandLine;

class TagsCommandTest {
  private static final String CONFIG =
      """
      data-dir: data
      analysis: {metrics: [isc, te]}
      crews:
        - id: unit-1
          members:
            - {id: ro, label: "<Reactor> & \\x01 caf\\u00e9", source: {type: amplifier, port: 5001}}
            - {id: to, source: {type: amplifier, port: 5002}}
      """;

  @TempDir Path folder;

  @Test
  void writesATagListAndANodeSetThatAgreeAndTouchesNoData() throws Exception {
    Path config = Files.writeString(folder.resolve("plant.yaml"), CONFIG);
    Path csv = folder.resolve("tags.csv");
    Path xml = folder.resolve("nodes.xml");
    assertThat(
            new CommandLine(new TagsCommand())
                .execute("--config", "" + config, "--csv", "" + csv, "--nodeset", "" + xml))
        .isZero();
    assertThat(folder.resolve("data")).doesNotExist();

    List<String> rows = Files.readAllLines(csv);
    assertThat(rows)
        .startsWith("name,node_id,data_type,access,history,unit,low,high,states,description")
        .contains(
            "unit_1__ro__Battery,\"ns=2;s=unit-1/ro/Battery\",Double,read,true,%,0.0,100.0,,The charge left",
            "unit_1__ro__QualityCode,\"ns=2;s=unit-1/ro/QualityCode\",UInt16,read,true,,,,0:good|1:uncertain|2:bad,Quality as a number")
        .anyMatch(row -> row.startsWith("unit_1__to_TO_ro__te__Value,"))
        .anyMatch(row -> row.contains("TeamworkDegraded/AckCommand\",Boolean,read-write,false"));

    Document nodeSet =
        DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(xml.toFile());
    Map<String, Element> nodes = new HashMap<>();
    elements(nodeSet, "*")
        .filter(node -> node.hasAttribute("NodeId"))
        .forEach(node -> nodes.put(node.getAttribute("NodeId"), node));
    assertThat(rows.stream().skip(1).map(row -> row.split("\"", -1)[1].replace("ns=2", "ns=1")))
        .allMatch(nodes::containsKey);
    assertThat(elements(nodeSet, "Reference").map(Element::getTextContent))
        .allMatch(target -> target.startsWith("i=") || nodes.containsKey(target));
    assertThat(nodes)
        .containsKeys(
            "ns=1;s=unit-1/to>ro/te/Value",
            "ns=1;s=Types/ShiftEventType",
            "ns=1;s=unit-1/StartShift");
    assertThat(nodes.get("ns=1;s=unit-1/ro").getTextContent()).contains("<Reactor> & ", "café");
    assertThat(
            nodes
                .get("ns=1;s=unit-1/ro/Battery/EURange")
                .getElementsByTagNameNS("*", "High")
                .item(0)
                .getTextContent())
        .isEqualTo("100.0");
  }

  private static Stream<Element> elements(Document document, String name) {
    NodeList all = document.getElementsByTagNameNS("*", name);
    return IntStream.range(0, all.getLength()).mapToObj(i -> (Element) all.item(i));
  }
}
