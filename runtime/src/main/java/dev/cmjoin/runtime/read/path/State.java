package dev.cmjoin.runtime.read.path;

import dev.cmjoin.runtime.read.path.NodeTest.Kind;
import dev.cmjoin.runtime.read.path.PathStep.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a node matches, and those that its children may match. The readers ask for each
 * node of the data, so every answer is worked out once and left in a field.
 */
public final class State {
  /** So many elements show their attributes unasked, to have names to suggest for a misspelling. */
  private static final int ATTRIBUTE_SAMPLES = 256;

  private record Transition(NodeName name, State target) {}

  /** The matched steps whose nodes are kept, children before their parents. */
  public final PathStep[] recorded;

  /** The matched steps that only check the tree's shape. */
  public final PathStep[] checked;

  /** The steps that match only if the node is at their {@code [n]}. */
  public final PathStep[] numbered;

  /** The matched steps of queries that take an element of their name from any namespace. */
  public final PathStep[] inAnyNamespace;

  /** The matched steps that keep the positions of their nodes among the siblings. */
  public final PathStep[] counted;

  public final boolean needsProperties;
  public final boolean needsValue;
  public final boolean needsOrdinal;
  public final boolean needsContent;
  public final boolean needsPlace;

  /** Whether no position among siblings or in the document matters, nor any other property. */
  public final boolean isOrderless;

  /** Whether the node's content can be read in pieces, by readers that know nothing before it. */
  public final boolean allowsCut;

  /** Whether a {@code text()} step may match below the node. */
  public final boolean needsOwnText;

  /** Whether no step can match below the node. */
  public final boolean isLeaf;

  /** Whether the node itself matches no step. */
  public final boolean isIdle;

  /** Whether no step can match the node or anything below it. */
  public final boolean isDead;

  final BitSet matched;

  /** The descendant steps that hang from a proper ancestor. */
  final BitSet pending;

  final BitSet expected;

  private final Automaton automaton;
  private final boolean needsAttributes;
  private final Map<String, Transition> elements = new HashMap<>();
  private final Map<String, Transition> attributes = new HashMap<>();
  private final @Nullable State[] withoutNumbered;
  private @Nullable State ownText;
  private int attributeSamples;

  State(Automaton automaton, PathTrie trie, BitSet matched, BitSet pending) {
    List<PathStep> steps = trie.steps();
    this.automaton = automaton;
    this.matched = matched;
    this.pending = pending;
    expected = (BitSet) pending.clone();
    List<PathStep> here = new ArrayList<>();
    for (int id = matched.length(); (id = matched.previousSetBit(id - 1)) >= 0; ) {
      here.add(steps.get(id));
      steps.get(id).children().forEach(child -> expected.set(child.id()));
    }
    // A document is the parent of its own match of node(), and must be open before that.
    here.sort(Comparator.comparing(step -> step.test().includesDocument()));
    recorded = select(here, step -> step.role() == Role.QUERY || step.role() == Role.UNIQUE);
    checked = select(here, step -> step.role() == Role.SINGLE || step.role() == Role.FLAT);
    numbered = select(here, step -> step.test().position() >= 0);
    inAnyNamespace =
        select(
            here,
            step -> step.role() == Role.QUERY && step.test().takesAnyNamespace(trie.namespaces()));
    counted = select(here, step -> step.keeps(PathStep.Property.SIBLING_POSITION));
    needsProperties = here.stream().anyMatch(PathStep::keepsProperties);
    withoutNumbered = new State[numbered.length];
    needsValue = here.stream().anyMatch(step -> !step.types().isEmpty());
    needsOrdinal = here.stream().anyMatch(PathStep::keepsOrdinals);
    isOrderless =
        numbered.length == 0
            && !needsOrdinal
            && !needsProperties
            && here.stream().noneMatch(PathStep::isTentative);
    needsContent = here.stream().anyMatch(PathStep::keepsContent);
    needsPlace = here.stream().anyMatch(PathStep::needsPlace);
    List<Kind> kinds = expected.stream().mapToObj(id -> steps.get(id).test().kind()).toList();
    needsAttributes = kinds.contains(Kind.ATTRIBUTE);
    needsOwnText = kinds.contains(Kind.TEXT);
    allowsCut =
        !needsValue
            && !needsContent
            && !needsOwnText
            && numbered.length == 0
            && here.stream().noneMatch(PathStep::isTentative);
    isLeaf = expected.isEmpty();
    isIdle = matched.isEmpty();
    isDead = isLeaf && isIdle;
  }

  private static PathStep[] select(List<PathStep> steps, Predicate<PathStep> wanted) {
    return steps.stream().filter(wanted).toArray(PathStep[]::new);
  }

  /** The state of a JSON member. */
  public State member(String key) {
    Transition known = elements.get(key);
    return known != null
        ? known.target
        : learn(elements, new NodeName(Kind.ELEMENT, "", key, null));
  }

  /** The state of a child element. */
  public State element(String prefix, String local, String uri) {
    return child(elements, Kind.ELEMENT, prefix, local, uri);
  }

  /** The state of an attribute. */
  public State attribute(String prefix, String local, String uri) {
    return child(attributes, Kind.ATTRIBUTE, prefix, local, uri);
  }

  /** The state of an element's own text. */
  public State ownText() {
    if (ownText == null) {
      ownText = automaton.follow(this, NodeName.TEXT);
    }
    return ownText;
  }

  /** The state of every child of a {@link #isLeaf leaf}. */
  public State dead() {
    return ownText();
  }

  /** Whether the reader should go through the attributes of the element at hand. */
  public boolean asksForAttributes() {
    if (needsAttributes || isLeaf || attributeSamples == ATTRIBUTE_SAMPLES) {
      return needsAttributes;
    }
    attributeSamples++;
    return true;
  }

  /** This state less one of its {@link #numbered} steps. */
  public State without(PathStep step) {
    int index = 0;
    while (numbered[index].id() != step.id()) {
      index++;
    }
    State rest = withoutNumbered[index];
    if (rest == null) {
      rest = automaton.without(this, step);
      withoutNumbered[index] = rest;
    }
    return rest;
  }

  private State child(
      Map<String, Transition> transitions, Kind kind, String prefix, String local, String uri) {
    Transition known = transitions.get(local);
    if (known != null && prefix.equals(known.name.prefix()) && uri.equals(known.name.uri())) {
      return known.target;
    }
    NodeName name = new NodeName(kind, prefix, local, uri);
    if (known == null) {
      return learn(transitions, name);
    }
    // A local name seldom comes in two namespaces, so only the later ones pay for a longer key.
    String key = prefix + ':' + local + ' ' + uri;
    known = transitions.get(key);
    return known != null ? known.target : learn(transitions, key, name);
  }

  private State learn(Map<String, Transition> transitions, NodeName name) {
    return learn(transitions, name.local(), name);
  }

  private State learn(Map<String, Transition> transitions, String key, NodeName name) {
    State target = automaton.follow(this, name);
    transitions.put(key, new Transition(name, target));
    return target;
  }

  void addKnownNames(List<NodeName> names) {
    elements.values().forEach(transition -> names.add(transition.name));
    attributes.values().forEach(transition -> names.add(transition.name));
  }

  void forget() {
    elements.clear();
    attributes.clear();
    Arrays.fill(withoutNumbered, null);
    ownText = null;
  }
}
