module
public meta import Unravel.Closing
public meta import Unravel.Script.Plain
public import Unravel.Lemmas.Connectives
public import Unravel.Lemmas.Library
public import Unravel.Prelude.IntegerRing

/-!
The three tactics.
-/

public meta section
namespace UnravelTactic
open Lean Meta Elab Tactic

/-- The options of `unravel` and `unravel?`. -/
structure Config where
  /-- The seconds that the search may take. -/
  timeout : Nat := 10

declare_config_elab elabConfig Config

/-- Facts that the proof may use. -/
syntax facts := " [" withoutPosition(term,*,?) "]"

/-- The terms between the brackets, if there are any. -/
def termsOf : Option (TSyntax ``facts) → Array Term
  | some named => named.raw[1].getSepArgs.map (⟨·⟩)
  | none => #[]

/-- Closes the main goal, by a search or else from a cyclic proof. -/
def closeMain (facts : Array Term) (seconds : Nat) (cyclic : Option String) : TacticM Unit := do
  let (_, mvar) ← (← getMainGoal).intros
  mvar.assign (← findProof mvar facts seconds cyclic).proof
  replaceMainGoal []

/--
`unravel` proves the goal by induction, with the local hypotheses, and finds the lemmas that this
needs. It runs the program `unravel`, and Lean's kernel checks the answer. A false goal gets a
counterexample.

* `unravel [lemma, …]` may also use those facts.
* `unravel (timeout := 30)` searches for so many seconds, and not for 10.

```
def rev : List α → List α | [] => [] | x :: xs => rev xs ++ [x]
example (xs : List α) : rev (rev xs) = xs := by unravel
```
-/
elab (name := unravel) "unravel" config:Parser.Tactic.optConfig named:(facts)? : tactic => do
  closeMain (termsOf named) (← elabConfig config).timeout none

/--
`unravel_check "…"` proves the goal from the cyclic proof in the string, without a search. That is
what follows `by` in a `.cyc` file, with any lemmas after it. It cites the goal as `goal`.

```
example (xs : List Nat) : xs ++ [] = xs := by unravel_check "case xs from (arith), (arith from goal)"
```
-/
elab (name := unravelCheck) "unravel_check" named:(facts)? cyclic:str : tactic =>
  closeMain (termsOf named) ({} : Config).timeout cyclic.getString

/-- The call of `unravel_check` for a cyclic proof. A raw string keeps its lines. -/
def replayText (facts : Array String) (cyclic : String) : String :=
  let literal :=
    if cyclic.contains '"' then cyclic.quote
    else if cyclic.contains '\\' then s!"r\"{cyclic}\""
    else s!"\"{cyclic}\""
  s!"{withLemmas "unravel_check" facts} {indented 2 literal}"

/-- Whether a tactic after some text on its line is the first of its block, so that more may go below it. -/
def startsBlock (before : String) : Bool :=
  let before := before.trimAscii
  before.isEmpty || [" by", "(by", "·", "=>", "("].any (before.endsWith ·)

/-- Offers a script in place of the tactic at hand. Its further lines start in the column of its first. -/
def offer (script : String) : TacticM Unit := do
  let place ← getRef
  let file ← getFileMap
  let start := place.getPos?.getD 0
  let { line, column } := file.toPosition start
  let before := String.Pos.Raw.extract file.source (file.lineStart line) start
  let script := if startsBlock before || !script.contains '\n' then script else s!"({indented 1 script})"
  TryThis.addSuggestion place { suggestion := indented column script, messageData? := script }

/--
`unravel?` proves the goal as `unravel` does, and offers a script in its place. That is ordinary
Lean, which needs neither this package nor the program. Where no such script passes, it offers
`unravel_check`.
-/
elab (name := unravelSuggest) "unravel?" config:Parser.Tactic.optConfig named:(facts)? : tactic => do
  let { timeout } ← elabConfig config
  let original ← getMainGoal
  let (introduced, mvar) ← original.intros
  let { goal, proof, claims, text, hasLibrary } ← findProof mvar (termsOf named) timeout none
  let facts ← (termsOf named).mapM fun fact => return (← PrettyPrinter.ppTerm fact).pretty (width := 100000)
  let scripting : Scripting := { goal, facts, deadline := (← IO.monoMsNow) + 2000 * timeout }
  let replay := replayText facts text
  let script ← withoutModifyingState (m := TermElabM) do
    unless hasLibrary do
      if let some plain ← scripting.script? original mvar introduced claims then return some plain
    return if ← closes original #[replay] then some replay else none
  mvar.assign proof
  replaceMainGoal []
  script.elim (logWarning "`unravel?` has proved the goal, but no script that it has tried passes") offer

end UnravelTactic
