module
public meta import Unravel.Answer
public meta import Unravel.Replay.Heights

/-!
The user's own types, functions and laws, where the program's proof has left a place for them.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- Supplies needs from a problem, and keeps the heights of each group that it has met. -/
abbrev SupplyM := ReaderT Problem (StateRefT (Array (Array Height)) MetaM)

/-- The group that has the heights of a predicate. -/
def groupOf? (predicate : String) : SupplyM (Option (Array Height)) :=
  return (← get).find? (·.any (·.predicate == predicate))

/-- The heights of a predicate, whose group an earlier need has given. -/
def heightOf (predicate : String) : SupplyM Height := do
  let some height := (← get).flatten.find? (·.predicate == predicate)
    | throwError "`{predicate}` has no heights"
  return height

/-- A law as the proof of a statement, which has its variables by some names and in their order. -/
def lawFor (law : Law) (names : Array String) (statement : Expr) : MetaM Expr :=
  forallBoundedTelescope statement names.size fun xs claim => do
    let mut proof := law.proof
    for name in law.variables do
      let value ← match (names.zip xs).toList.lookup name with
        | some x => pure x
        | none => someValue proof.bindingDomain!
      proof := proof.beta #[value]
    -- A law has the two directions, as most claims of an equivalence do.
    if let some (left, right) := claim.iff? then
      proof := mkApp4 (mkConst ``Iff.intro) left right (.proj ``And 0 proof) (.proj ``And 1 proof)
    mkLambdaFVars xs proof

/-- That the fields are equal, from an equation between two values of one constructor. -/
def injectivity (equation : Expr) : MetaM Expr :=
  withLocalDeclD `h equation fun h => do
    let some constructor := equation.appArg!.getAppFn.constName?
      | throwError "no constructor:{indentExpr equation}"
    mkLambdaFVars #[h] (← mkAppM (mkInjectiveTheoremNameFor constructor) #[h])

/-- What is needed of a type or a statement. -/
def supplyFor (need : Need) (claim : Expr) : SupplyM Expr := do
  match need with
  | .law name names =>
    let some law := (← read).laws[name]?
      | throwError "the proof assumes `{name}`, which the goal does not give"
    lawFor law names claim
  | .unfolding => forallTelescope claim fun xs equation => do mkLambdaFVars xs (← mkEqRefl equation.appArg!)
  | .decision => forallTelescope claim fun xs either =>
    mkLambdaFVars xs (mkApp (mkConst ``Classical.em) either.appFn!.appArg!)
  | .hasHeight predicate => hasHeight (← read) ((← groupOf? predicate).getD #[]) claim
  | .inversion predicate => return (← heightOf predicate).unfold
  | .induction => structuralInduction claim
  | .distinct => forallTelescope claim fun hs goal => do
    let #[h] := hs | throwError "no inequality:{indentExpr claim}"
    mkLambdaFVars hs (← mkNoConfusion goal h)
  | .injective => injectivity claim
  | .evidence => evidence claim
  | .namedType _ | .symbol _ | .recursion _ | .height .. => throwError "this need has no claim"

/-- The term for a need with its parts. -/
def supply (need : Need) (parts : Array Expr) : SupplyM Expr := do
  let problem ← read
  match need, parts with
  | .namedType name, _ => (problem.type? name).getDM (throwError "the goal has no type `{name}`")
  | .symbol name, _ =>
    if let some constructor := problem.constructor? name then return constructor
    (← (problem.symbol? name).getDM (throwError "the goal has no symbol `{name}`")).meaning
  | .recursion member, _ => recursion parts member
  | .height predicates member, _ =>
    let some predicate := predicates[member]? | throwError "a height has no predicate"
    if (← groupOf? predicate).isNone then
      let group ← heightsOf predicates parts
      modify (·.push group)
    return (← heightOf predicate).holds
  | _, #[claim] => supplyFor need claim
  | _, _ => throwError "a need has {parts.size} parts"

end UnravelTactic
