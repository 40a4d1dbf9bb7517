package dev.cmjoin.processor.check;

import dev.cmjoin.processor.model.ValueType;
import dev.cmjoin.processor.query.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What becomes a {@link Variable}. Slots that the body equates share a root. */
final class Slot {
  final Variable.Kind kind;
  final String name;
  final boolean named;

  /** The outermost region that binds it. */
  final Region home;

  /** The columns and steps that bind it by this name, in any region. */
  final List<Site> sites = new ArrayList<>();

  /** The calls whose result it is. */
  final List<CallDraft> calls = new ArrayList<>();

  /** Set on roots only. */
  @Nullable ValueType type;

  private @Nullable Slot mergedInto;

  Slot(Variable.Kind kind, String name, boolean named, Region home) {
    this.kind = kind;
    this.name = name;
    this.named = named;
    this.home = home;
  }

  Slot root() {
    return mergedInto == null ? this : mergedInto.root();
  }

  void merge(Slot other) {
    if (other.root() != root()) {
      other.root().mergedInto = root();
    }
  }

  /** The sites that give it a value, as opposed to those that look that value up. */
  List<Site> homeSites() {
    return sites.stream().filter(site -> site.region == home).toList();
  }

  ValueType valueType() {
    return Objects.requireNonNull(root().type, name);
  }
}
