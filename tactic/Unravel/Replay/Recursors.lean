module
public meta import Lean

/-!
Lean's recursors at motives and cases that we compute. That of a mutual or nested type has a motive
for each type of its family.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- One case of a recursor, with its binders in scope. -/
structure RecursorCase where
  /-- The place of its motive. -/
  motive : Nat
  constructor : Name
  fields : Array Expr
  /-- Each hypothesis of the induction, after its field. -/
  hypotheses : Array (Expr × Expr)
  /-- The type of what the constructor makes of the fields. -/
  subjectType : Expr
  goal : Expr

/-- A recursor at its parameters. -/
structure Recursor where
  info : RecursorVal
  term : Expr

/-- A recursor of the family of a type, for motives of some universe. -/
def Recursor.named (name : Name) (type : Expr) (level : Level) : MetaM Recursor := do
  let info ← getConstInfoRec name
  let own := type.getAppFn.constLevels!
  let levels := if info.levelParams.length > own.length then level :: own else own
  return { info, term := mkAppN (mkConst name levels) (type.getAppArgs.take info.numParams) }

/-- That of an inductive type or atom itself. -/
def Recursor.of (type : Expr) (level : Level) : MetaM Recursor := do
  let .const name _ := type.getAppFn | throwError "no inductive type:{indentExpr type}"
  Recursor.named (mkRecName name) type level

/-- For each motive of a datatype's recursor, the type that it is on. -/
def Recursor.domains (recursor : Recursor) : MetaM (Array Expr) := do
  forallBoundedTelescope (← inferType recursor.term) recursor.info.numMotives fun motives _ =>
    motives.mapM fun motive => return (← inferType motive).bindingDomain!

/-- The name of the recursor of the family that ends in the motive of some place. -/
def Recursor.nameFor (recursor : Recursor) (motive : Nat) : Name :=
  let all := recursor.info.all
  match all[motive]? with
  | some type => mkRecName type
  | none => (mkRecName all.head!).appendIndexAfter (motive - all.length + 1)

/-- It at a motive for each place and binders, and at a proof or a value for each case. -/
def Recursor.apply (recursor : Recursor) (motive : Nat → Array Expr → MetaM Expr)
    (solve : RecursorCase → MetaM Expr) : MetaM Expr := do
  let { numMotives, numMinors, .. } := recursor.info
  forallBoundedTelescope (← inferType recursor.term) numMotives fun unknowns rest => do
    let motives ← unknowns.mapIdxM fun place unknown => do
      forallTelescope (← inferType unknown) fun xs _ => do mkLambdaFVars xs (← motive place xs)
    let caseTypes ← forallBoundedTelescope rest numMinors fun cases _ => cases.mapM (inferType ·)
    let cases ← caseTypes.mapM fun type => do
      let (place, constructor, owners, subject) ← forallTelescope type fun xs goal => do
        let constructor ← getConstInfoCtor goal.appArg!.getAppFn.constName!
        let owners ← (xs.extract constructor.numFields).mapM fun hypothesis => do
          forallTelescope (← inferType hypothesis) fun _ claim => return xs.idxOf claim.appArg!.getAppFn
        return (unknowns.idxOf goal.getAppFn, constructor, owners,
          ← mkLambdaFVars (xs.take constructor.numFields) goal.appArg!)
      let type ← Core.betaReduce (type.replaceFVars unknowns motives)
      forallBoundedTelescope type (constructor.numFields + owners.size) fun xs goal => do
        let hypotheses := (owners.map (xs[·]!)).zip (xs.extract constructor.numFields)
        let fields := xs.take constructor.numFields
        let subjectType ← inferType (subject.beta fields)
        mkLambdaFVars xs (← solve
          { motive := place, constructor := constructor.name, fields, hypotheses, subjectType, goal })
    return mkAppN recursor.term (motives ++ cases)

end UnravelTactic
