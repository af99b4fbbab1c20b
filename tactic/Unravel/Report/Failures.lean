module
public meta import Unravel.Report.Statements

/-!
The errors for a goal that is false, and for a search that is stuck.
-/

public meta section
namespace UnravelTactic
open Lean Meta Elab Term

/-- Whether a term is a local of the goal at its own variables, for which any value is a real one. -/
def isParameter (e : Expr) : Bool :=
  e.eta.isFVar

/-- All that the program has been told less of than Lean knows. -/
def Goal.abstracted (goal : Goal) (weakened : Array Nat) : Array MessageData :=
  let { types, symbols, omitted, .. } := goal.problem
  let types := types.filter fun type => type.constructors.isEmpty && !isParameter type.type
  let symbols := symbols.zipIdx.filter fun (symbol, place) =>
    !isParameter symbol.term && (symbol.forms.isEmpty || weakened.contains place)
  let symbolText (symbol : Symbol) : MessageData :=
    if symbol.forms.isEmpty then symbol.term.eta
    else m!"{symbol.term.eta}, of which only the equations are known"
  types.map (m!"the type {·.type}") ++ symbols.map (symbolText ·.1) ++ omitted.map (m!"what is known by {·}")

/-- Some messages, each on an indented line. -/
def lines (messages : Array MessageData) : MessageData :=
  indentD (MessageData.joinSep messages.toList "\n")

/--
A value or a call, only to be printed. A value of an uninterpreted type is a number, so it may have no type.
-/
partial def Goal.shown (goal : Goal) (phrase : Phrase) : Expr :=
  let each (phrases : Array Phrase) := phrases.map goal.shown
  match phrase with
  | .call name arguments =>
    let known := (goal.variables.find? (·.2 == name)).map (·.1) <|> goal.problem.constructor? name
      <|> (goal.problem.symbol? name).map (·.term)
    (known.getD (mkConst (.mkSimple name))).beta (each arguments)
  | .numeral digits => mkNatLit (digits.toNat?.getD 0)
  | .truth value => toExpr value
  | .sign "-" #[operand] => mkIntNeg (goal.shown operand)
  | .sign "+" #[left, right] => mkNatAdd (goal.shown left) (goal.shown right)
  | .sign sign operands => mkAppN (mkConst (.mkSimple sign)) (each operands)
  | .list items =>
    (each items).foldr (mkApp3 (mkConst ``List.cons [.zero]) Nat.mkType)
      (mkApp (mkConst ``List.nil [.zero]) Nat.mkType)
  | .annotated term _ => goal.shown term
  | .binding _ name _ body => .lam (.mkSimple name) Nat.mkType (goal.shown body) .default
  | .applied function arguments => (goal.shown function).beta (each arguments)

/-- One line of a counterexample. -/
def Goal.valueLine (goal : Goal) (subject value : Phrase) : MessageData :=
  let isProposition := match subject with
    | .call name _ => (goal.problem.symbol? name).any fun symbol =>
      symbol.role == .decision || symbol.role == .predicate
    | _ => false
  match value, isProposition with
  | .truth true, true => goal.shown subject
  | .truth false, true => mkNot (goal.shown subject)
  | _, _ => m!"{goal.shown subject} = {goal.shown value}"

/-- The error for a goal that is false at some values. -/
def Goal.refutation (goal : Goal) (values : Array (Phrase × Phrase)) (weakened : Array Nat) : MessageData :=
  let shown := if values.isEmpty then m!" that needs no values." else
    m!":{lines (values.map fun (subject, value) => goal.valueLine subject value)}"
  let parameters := goal.problem.types.filter (isParameter ·.type) |>.map (m!"`{·.type}`")
  let numbers := if parameters.isEmpty || values.isEmpty then m!"" else
    m!"\nNumbers stand for the values of {MessageData.andList parameters.toList}."
  let abstracted := goal.abstracted weakened
  if abstracted.isEmpty then m!"the goal is false: `unravel` has found a counterexample{shown}{numbers}"
  else m!"`unravel` has found a counterexample{shown}{numbers}\n\
    It may be spurious, as this was abstracted:{lines abstracted}"

/-- The error for a search that ends without a verdict. -/
def Goal.obstruction (goal : Goal) (obstacle : Option Claim) (isOutOfTime : Bool) (weakened : Array Nat) :
    TermElabM MessageData := do
  let stated ← obstacle.bindM fun claim => observing? (claim.statement goal.problem)
  let blocking ← stated.getDM (mkForallFVars goal.locals goal.target)
  let cause :=
    if isOutOfTime then "its time ran out, which `(timeout := …)` raises" else "it has nothing left to try"
  let abstracted := goal.abstracted weakened
  let note :=
    if abstracted.isEmpty then m!"Nothing was abstracted." else m!"This was abstracted:{lines abstracted}"
  return m!"`unravel` is stuck: {cause}. This goal blocks it:{indentExpr blocking}\n\
    A lemma may help, as in `unravel [lemma]`. {note}"

/-- The problem as a proof for `unravel_check` must speak of it. -/
def Goal.outline (goal : Goal) : MessageData :=
  let { types, symbols, facts, .. } := goal.problem
  let definitions := symbols.map fun symbol => (symbol.forms[0]?.map (·.declaration)).getD symbol.declaration
  let texts := types.map (·.declaration) ++ definitions ++
    facts.map fun fact => s!"assume {fact.name}: {fact.sequent}"
  lines ((texts.push s!"theorem goal: {goal.sequent}").map toMessageData)

end UnravelTactic
