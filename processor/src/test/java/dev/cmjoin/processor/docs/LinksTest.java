package dev.cmjoin.processor.docs;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A reader can reach every page from the README, and meets no broken link. */
class LinksTest {
  @Test
  void everyLinkHasItsFileAndHeading() throws IOException {
    for (Page page : Page.all()) {
      for (String link : page.links()) {
        String[] parts = link.split("#", 2);
        Path from = Path.of(page.name());
        Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
        String place = link + " in " + page.name();
        assertWithMessage(place).that(Files.exists(Page.ROOT.resolve(target))).isTrue();
        if (parts.length == 2) {
          assertWithMessage(place).that(Page.read(target.toString()).anchors()).contains(parts[1]);
        }
      }
    }
  }

  @Test
  void readmeListsEveryPage() throws IOException {
    List<String> pages =
        Page.all().stream()
            .map(page -> page.name().replace('\\', '/'))
            .filter(name -> name.startsWith("docs/"))
            .toList();
    assertThat(Page.read("README.md").links()).containsAtLeastElementsIn(pages);
  }
}
