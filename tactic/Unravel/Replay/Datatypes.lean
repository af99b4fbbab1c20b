module
public meta import Unravel.Read.Types
public meta import Unravel.Replay.Recursors

/-!
What the program's kernel grants of each type, from what Lean has for the user's own: induction,
sizes, and some value.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- Induction with a hypothesis for each field of the type itself. It takes the motive, then the cases. -/
def structuralInduction (type : Expr) : MetaM Expr := do
  let recursor ← Recursor.of type .zero
  let some own ← (← recursor.domains).findIdxM? (isDefEq type) | throwError "no datatype:{indentExpr type}"
  let ownFields (fields : Array Expr) := fields.filterM fun field => do isDefEq (← inferType field) type
  withLocalDeclD `motive (← mkArrow type (.sort .zero)) fun motive => do
    let stepTypes ← (← constructorsOf type).mapM fun constructor => do
      forallTelescope (← inferType constructor) fun fields _ => do
        let step ← mkArrowN ((← ownFields fields).map motive.app) (motive.app (mkAppN constructor fields))
        return (`step, ← mkForallFVars fields step)
    withLocalDeclsDND stepTypes fun steps => do
      let claim (place : Nat) (xs : Array Expr) :=
        pure (if place == own then mkAppN motive xs else mkConst ``True)
      let proof ← recursor.apply claim fun case => do
        if case.motive != own then return mkConst ``True.intro
        let hypotheses := (← ownFields case.fields).filterMap (case.hypotheses.toList.lookup ·)
        return mkAppN steps[(← getConstInfoCtor case.constructor).cidx]! (case.fields ++ hypotheses)
      mkLambdaFVars (#[motive] ++ steps) proof

/-- Each datatype among the parts of a recursion, with the cases that follow it. -/
partial def membersOf (parts : Array Expr) : MetaM (Array (Expr × Array Expr)) := do
  let some type := parts[0]? | return #[]
  let after := 1 + (← constructorsOf type).size
  return #[(type, parts.extract 1 after)] ++ (← membersOf (parts.extract after))

/-- One of some functions into the naturals that go by recursion through a family of datatypes. -/
def recursion (parts : Array Expr) (member : Nat) : MetaM Expr := do
  let members ← membersOf parts
  for (root, _) in members do
    let domains ← (← Recursor.of root .one).domains
    let places ← members.filterMapM fun (type, _) => domains.findIdxM? (isDefEq type ·)
    if places.size < members.size then continue
    let some place := places[member]? | break
    let recursor ← Recursor.named ((← Recursor.of root .one).nameFor place) root .one
    return ← recursor.apply (fun _ _ => pure (mkConst ``Nat)) fun case => do
      let some owner := places.idxOf? case.motive | return mkRawNatLit 0
      let some value := members[owner]!.2[(← getConstInfoCtor case.constructor).cidx]?
        | throwError "a size lacks the case `{case.constructor}`"
      let below := case.fields.map fun field => (case.hypotheses.toList.lookup field).getD (mkRawNatLit 0)
      return value.beta (case.fields ++ below)
  throwError "no recursor has all the types of a size"

/-- Some value of a type: a local, one by an instance, or a constructor at such values. -/
partial def someValue? (type : Expr) (depth : Nat := 4) : MetaM (Option Expr) := do
  for declaration in ← getLCtx do
    if !declaration.isImplementationDetail && (← withReducible (isDefEq declaration.type type)) then
      return declaration.toExpr
  if let .some inhabited ← trySynthInstance (← mkAppM ``Nonempty #[type]) then
    return ← mkAppM ``Classical.choice #[inhabited]
  let depth + 1 := depth | return none
  let type ← whnfD type
  if type.isForall then
    return ← forallTelescope type fun xs result => do (← someValue? result depth).mapM (mkLambdaFVars xs ·)
  (← constructorsOf type).findSomeM? fun constructor => OptionT.run do
    let fields ← OptionT.mk (fieldTypes? constructor)
    return mkAppN constructor (← fields.mapM fun field => OptionT.mk (someValue? field depth))

/-- The error of a proof that holds only if a type has a value. -/
def someValue (type : Expr) : MetaM Expr := do
  let some value ← someValue? type
    | throwError "the proof that was found needs a value of{indentExpr type}\n\
      Give one, or an instance of `Nonempty`."
  return value

/-- An instance of `Inhabited` or `DecidableEq`. -/
def evidence (claim : Expr) : MetaM Expr := do
  if let some type := claim.app1? ``Inhabited then return ← mkAppM ``Inhabited.mk #[← someValue type]
  mkAppM ``Classical.typeDecidableEq #[claim.appArg!]

end UnravelTactic
