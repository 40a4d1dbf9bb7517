package dev.cmjoin.runtime.read.path;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes the {@link State}s of a trie as the data asks for them, on one thread. There can be
 * exponentially many, and data can hold any number of names, so what is remembered is bounded.
 */
public final class Automaton {
  private static final int MOST_TRANSITIONS = 1 << 15;

  private final PathTrie trie;
  private final Map<List<BitSet>, State> states = new HashMap<>();
  private final Set<State> withTransitions = new LinkedHashSet<>();
  private int transitions;

  /** Makes an automaton for a trie that no longer changes. */
  public Automaton(PathTrie trie) {
    this.trie = trie;
  }

  /** The state of a document. */
  public State start() {
    BitSet matched = new BitSet();
    matched.set(trie.documents().id());
    trie.documents()
        .children()
        .forEach(step -> matched.set(step.id(), step.test().includesDocument()));
    return state(matched, new BitSet());
  }

  /** The names that were met where this step could have matched. */
  public List<NodeName> namesOfferedTo(PathStep step) {
    List<NodeName> names = new ArrayList<>();
    for (State state : withTransitions) {
      if (state.expected.get(step.id())) {
        state.addKnownNames(names);
      }
    }
    return names;
  }

  /** The state of a child. The caller remembers it. */
  State follow(State from, NodeName child) {
    countTransition(from);
    BitSet matched = new BitSet();
    BitSet pending = new BitSet();
    for (int id = from.expected.nextSetBit(0); id >= 0; id = from.expected.nextSetBit(id + 1)) {
      PathStep step = trie.steps().get(id);
      matched.set(id, step.test().accepts(child, trie.namespaces()));
      pending.set(id, step.isDescendant());
    }
    return state(matched, pending);
  }

  /** The state of a node that is not at the position that a step asks for. */
  State without(State from, PathStep step) {
    countTransition(from);
    BitSet matched = (BitSet) from.matched.clone();
    matched.clear(step.id());
    return state(matched, from.pending);
  }

  private void countTransition(State from) {
    if (++transitions > MOST_TRANSITIONS) {
      withTransitions.forEach(State::forget);
      withTransitions.clear();
      states.clear();
      transitions = 0;
    }
    withTransitions.add(from);
  }

  private State state(BitSet matched, BitSet pending) {
    return states.computeIfAbsent(
        List.of(matched, pending), key -> new State(this, trie, matched, pending));
  }
}
