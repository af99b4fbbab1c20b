module
public meta import Unravel.Read.Definitions

/-!
The facts that the user names. One that holds for all types is sent at those of the problem.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- The most instances of one fact. -/
def mostInstances : Nat := 8

/-- Sends a proof as an assumption. Returns whether it could be read. -/
def addFact (word : String) (proof : Expr) (isTheorem : Bool) : ReadM Bool := do
  let reading : ReadM Law := do readLaw proof (← reduced (← inferType proof))
  let some law ← attempt (withReader ({ · with variables := #[] }) reading) | return false
  let name ← newName word
  addLaw name law
  modify fun problem =>
    { problem with facts := problem.facts.push { name, sequent := law.sequent, isTheorem } }
  return true

/-- Whether a binder takes a type, a predicate or an instance, and so no value or proof. -/
def isStatic (hole : Expr) : MetaM Bool := do
  let type ← inferType hole
  return (← isClass? type).isSome || (← isTypeFormerType type)

/-- A proof with a hole for each binder, and what is known of those. -/
structure Pattern where
  proof : Expr
  holes : Array Expr
  /-- Those that an instance must fill. -/
  static : Array Expr

/-- The instance that the filled holes give. The others are bound again. -/
partial def Pattern.instance (pattern : Pattern) (proof : Expr) (index : Nat := 0) : MetaM Expr := do
  let some hole := pattern.holes[index]? | instantiateMVars proof
  if pattern.static.contains hole then return ← pattern.instance (proof.app hole) (index + 1)
  forallBoundedTelescope (← inferType proof) (some 1) fun xs _ => do
    mkLambdaFVars xs (← pattern.instance (mkAppN proof xs) (index + 1))

/-- Each way to fill the static holes by some unifications, and by instances for the rest. -/
partial def Pattern.instances (pattern : Pattern) (ways : List (Array (MetaM Bool))) :
    MetaM (Array Expr) := do
  let unfilled ← pattern.static.filterM fun hole => return (← isClass? (← inferType hole)).isNone
    && (← instantiateMVars hole).isMVar
  match unfilled.isEmpty, ways with
  | false, [] => return #[]
  | false, choices :: rest =>
    let mut found := #[]
    for unify in choices.push (pure true) do
      if found.size ≥ mostInstances then break
      found := found ++ (← withoutModifyingMCtx do if ← unify then pattern.instances rest else return #[])
    return found
  | true, _ =>
    for hole in pattern.static do
      if (← instantiateMVars hole).isMVar then
        let .some found ← trySynthInstance (← inferType hole) | return #[]
        hole.mvarId!.assign found
    let proof ← instantiateMVars (← pattern.instance pattern.proof)
    return if ← hasAssignableMVar proof then #[] else #[proof]

/-- Unifies all of a call that is no value with the meaning of a symbol. -/
def fitsSymbol (call : Expr) (symbol : Symbol) : MetaM Bool := do
  let (_, _, term) ← lambdaMetaTelescope symbol.term
  unless term.getAppNumArgs == call.getAppNumArgs && (← isDefEq term.getAppFn call.getAppFn) do return false
  (term.getAppArgs.zip call.getAppArgs).allM fun (own, given) =>
    pure own.isMVar <||> withReducibleAndInstances (isDefEq own given)

/-- The instances of a fact whose calls are symbols of the problem, or else whose types it has. -/
def instancesOf (fact : AbstractMVarsResult) (types : Array Expr) : ReadM (Array Expr) := do
  let symbols := (← get).symbols
  withNewMCtxDepth do
    let levels ← fact.paramNames.mapM fun _ => mkFreshLevelMVar
    let proof := fact.expr.instantiateLevelParamsArray fact.paramNames levels
    let (holes, _, conclusion) ← forallMetaTelescope (← inferType proof)
    let static ← holes.filterM (isStatic ·)
    let parts := #[conclusion] ++ (← holes.mapM (inferType ·))
    let fitting (call : Expr) :=
      symbols.filter fun (symbol : Symbol) => (headOf symbol.term).constName? == call.getAppFn.constName?
    let isCall (part : Expr) := part.isApp && part.getAppFn.isConst && !(fitting part).isEmpty
    let calls := parts.flatMap (closedParts · isCall) |>.take 6
    let byCalls := calls.map fun call => (fitting call).map (fitsSymbol call)
    let byTypes := static.map fun hole => types.map fun type =>
      do isDefEq (← inferType hole) (← inferType type) <&&> isDefEq hole type
    let pattern : Pattern := { proof, holes, static }
    let mut found ← pattern.instances byCalls.toList
    if found.isEmpty then found ← pattern.instances byTypes.toList
    return found.toList.eraseDups.toArray.take mostInstances

end UnravelTactic
