package dev.cmjoin.processor.check;

import dev.cmjoin.processor.message.Span;
import dev.cmjoin.processor.model.TreeSource;
import dev.cmjoin.processor.query.Step;
import dev.cmjoin.processor.syntax.Name;
import dev.cmjoin.processor.syntax.Twig;
import org.jspecify.annotations.Nullable;

/** What becomes a {@link Step}. */
final class StepDraft {
  final TreeSource source;
  final @Nullable StepDraft parent;
  final Twig twig;
  final Region region;
  final Slot position;
  final Site site;

  /** Its place in document order, if that is compared. */
  @Nullable Slot rank;

  StepDraft(TreeSource source, @Nullable StepDraft parent, Twig twig, Site site) {
    this.source = source;
    this.parent = parent;
    this.twig = twig;
    this.region = site.region;
    this.position = site.supplier;
    this.site = site;
  }

  Span span() {
    Name label = twig.label();
    return label == null ? site.span : label.span();
  }
}
