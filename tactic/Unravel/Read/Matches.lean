module
public meta import Lean.Meta.CasesInfo
public meta import Unravel.Read.Types

/-!
`match`, `let` and `fun` as far as they reduce. All here keeps a term the same to the kernel.

A matcher is unfolded to the `casesOn`s that it is made of. So overlapping and nested patterns need
no code of ours: what is left of them is a `casesOn` that waits for one term.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- A `casesOn` at all its arguments. -/
structure Split where
  info : CasesInfo
  arguments : Array Expr

/-- The term that it looks at. -/
def Split.subject (split : Split) : Expr :=
  split.arguments[split.info.discrPos]!

/-- The term as a `casesOn`, which may have one case for several constructors. -/
def split? (e : Expr) : MetaM (Option Split) := do
  let .const name _ := e.getAppFn | return none
  let some info ← getCasesInfo? name | return none
  let hasNoCondition := info.altsRange.lower == info.discrPos + 1
  return if hasNoCondition && info.arity ≤ e.getAppNumArgs then some ⟨info, e.getAppArgs⟩ else none

/-- Its value where the subject has a constructor, at some fields. -/
def Split.at? (split : Split) (constructor : Name) (fields : Array Expr) : Option Expr := do
  let rest := split.arguments.extract split.info.arity
  for shape in split.info.altNumParams, case in split.arguments.extract split.info.altsRange.lower do
    match shape with
    | .ctor name _ => if name == constructor then return (case.beta fields).beta rest
    | .default _ =>
      -- It takes the proof that no other case fits.
      let .lam _ _ body _ := case | failure
      guard !body.hasLooseBVars
      return body.beta rest
  failure

/-- Whether a term is a local that patterns can take apart. -/
def isSplittable (e : Expr) : ReadM Bool :=
  pure e.isFVar <&&> return !(← knownConstructors (← inferType e)).isEmpty

/-- The fields of a value of a structure, as its projections. -/
def projections? (e : Expr) : MetaM (Option (Name × Array Expr)) := do
  let .const name _ := (← whnfD (← inferType e)).getAppFn | return none
  let some constructor := getNonRecStructureCtor? (← getEnv) name | return none
  if ← isProof e then return none
  return some (constructor.name, (Array.range constructor.numFields).map (.proj name · e))

/-- The constructor of a term and its fields, also if it is a numeral or a sum with one. -/
def constructed? (e : Expr) : MetaM (Option (Name × Array Expr)) := do
  let some (constructor, arguments) ← withReducible (constructorApp'? e) | return none
  return some (constructor.name, arguments.extract constructor.numParams)

/-- The markers and combinators that only pass their arguments on. -/
def transparentFunctions : List Name :=
  [``id, ``inline, ``letFun, ``namedPattern, ``wfParam, ``binderNameHint, ``Function.comp,
   ``Function.const, ``flip, ``Nat.cast, ``Int.cast, ``Not, ``Ne, ``GE.ge, ``GT.gt, ``Id.run,
   ``Eq.ndrec_symm]

/-- A definition at all the arguments that it binds, by its value. -/
def delta? (e : Expr) : MetaM (Option Expr) := do
  let .const name levels := e.getAppFn | return none
  let .defnInfo info ← getConstInfo name | return none
  if e.getAppNumArgs < info.value.getNumHeadLambdas then return none
  return (info.value.instantiateLevelParams info.levelParams levels).beta e.getAppArgs

/-- One reduction at the head of a term. -/
def reduction? (e : Expr) : ReadM (Option Expr) := do
  let arguments := e.getAppArgs
  match e.getAppFn with
  | .mdata _ inner => return mkAppN inner arguments
  | .letE _ _ value body _ => return (body.instantiate1 value).beta arguments
  | .lam .. => return if arguments.isEmpty then none else some e.headBeta
  | .fvar id => return (← id.getValue?).map (·.beta arguments)
  | .proj _ index whole => return (← constructed? whole).map (·.2[index]!.beta arguments)
  | .const name _ =>
    if transparentFunctions.contains name || (← isMatcher name) then return ← delta? e
    let some split ← split? e | return none
    if let some (constructor, fields) ← constructed? split.subject then return split.at? constructor fields
    if ← isSplittable split.subject then return none
    return (← projections? split.subject).bind fun (constructor, fields) => split.at? constructor fields
  | _ => return none

/-- A term with all those reductions done. -/
def reduced (e : Expr) : ReadM Expr := do
  let step (otherwise : Expr → TransformStep) (e : Expr) : ReadM TransformStep :=
    return (← reduction? e).elim (otherwise e) .visit
  transform (← instantiateMVars e) (pre := step fun _ => .continue) (post := step .done)

end UnravelTactic
