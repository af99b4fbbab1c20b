module
public meta import Unravel.Replay.Needs
public import Unravel.Prelude.IntegerRing

/-!
The program's proof as terms, which Lean's kernel checks lemma by lemma.

Nothing is parsed or elaborated, so no notation or instance of the user's has a say. A term lacks
only the types of some binders, universes and a few implicit arguments, which its neighbours show.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- What has been built of a graph. -/
structure Built where
  /-- By the places of their entries. -/
  terms : Std.HashMap Nat Expr := {}
  binders : Std.HashMap Nat Expr := {}
  /-- One that is generic holds in each universe. -/
  declarations : Array AbstractMVarsResult := #[]

/-- Builds the entries of a graph. -/
abbrev BuildM := ReaderT (Array Entry) (StateRefT Built SupplyM)

/-- All of Lean's own that a proof may name. So none can bring in an axiom. -/
def ownConstants : List Name :=
  [``False, ``True, ``And, ``Or, ``Iff, ``Exists, ``Eq, ``Ne, ``Bool, ``Bool.true, ``Bool.false,
   ``List, ``List.nil, ``List.cons, ``List.append, ``Inhabited, ``Inhabited.default, ``DecidableEq,
   ``Nat, ``Nat.succ, ``Int, ``Int.ofNat, ``Int.neg, ``Int.toNat, ``Int.natAbs]
    ++ (signs ++ orders).map (·.1)

/--
A constant of Lean's or of the prelude. Unless it is explicit, it has a hole for each implicit argument.
-/
def constantNamed (text : String) (isExplicit : Bool) : MetaM Expr := do
  let written := text.toName
  let name ←
    if (`HA).isPrefixOf written then pure (`UnravelTactic ++ written)
    else ([written, `Bool ++ written].find? ownConstants.contains).getDM (throwError "`{text}` is not known")
  let mut term ← mkConstWithFreshMVarLevels name
  unless isExplicit do
    while (← inferType term).isForall && (← inferType term).bindingInfo!.isImplicit do
      term := term.app (← mkFreshExprMVar (← inferType term).bindingDomain!)
  return term

/-- The type of the functions that a type unfolds to. -/
def asProduct (type : Expr) : MetaM Expr := do
  let product ← if type.isForall then pure type else whnfD type
  unless product.isForall do throwError "no type of functions:{indentExpr type}"
  return product

/-- Builds a body with a local for a binder. -/
def withBinder (binder : Nat) (type : Expr) (body : Expr → BuildM Expr) : BuildM Expr :=
  withLocalDeclD `x type fun x => do
    modify fun built => { built with binders := built.binders.insert binder x }
    body x

mutual

/-- The term of an entry before some other. The type that its place expects is found only if it is needed. -/
partial def build (before place : Nat) (expected : MetaM Expr := throwError "a binder has no type") :
    BuildM Expr := do
  if let some term := (← get).terms[place]? then return term
  let some entry := (← read)[place]?.filter fun _ => place < before | throwError "there is no entry {place}"
  let term ← buildEntry place entry expected
  -- One with a hole may be another term at its next place.
  unless term.hasMVar do modify fun built => { built with terms := built.terms.insert place term }
  return term

/-- The arguments fill the holes of the function. -/
partial def buildApplication (place : Nat) (function : Expr) (arguments : Array Nat) : BuildM Expr := do
  let mut call := function
  let mut values := #[]
  for argument in arguments do
    let head := call
    let domain : MetaM Expr := do return (← asProduct (← inferType head)).bindingDomain!
    let value ← build place argument domain
    if call.hasMVar then
      let expected ← domain
      if expected.hasMVar && !(← isDefEq expected (← inferType value)) then
        throwError "{indentExpr value}\ndoes not have the type{indentExpr expected}"
      call ← instantiateMVars call
    call := call.app value
    values := values.push value
  if call.hasMVar then instantiateMVars (function.beta values) else return function.beta values

/-- The term of one entry. -/
partial def buildEntry (place : Nat) (entry : Entry) (expected : MetaM Expr) : BuildM Expr := do
  match entry with
  | .bound binder => (← get).binders[binder]?.getDM (throwError "there is no binder {binder}")
  | .constant name isExplicit => constantNamed name isExplicit
  | .declared index =>
    let some declared := (← get).declarations[index]? | throwError "there is no lemma {index}"
    return (← openAbstractMVarsResult declared).2.2
  | .numeral digits => mkRawNatLit <$> digits.toNat?.getDM (throwError "`{digits}` is no numeral")
  | .propositions => return .sort .zero
  | .types => return .sort (.succ (← mkFreshLevelMVar))
  | .hole => mkFreshExprMVar (← expected)
  | .apply function arguments => buildApplication place (← build place function) arguments
  | .function binder domain body =>
    let product ← IO.mkRef none
    let known : MetaM Expr := do
      if (← product.get).isNone then product.set (some (← asProduct (← expected)))
      return (← product.get).get!
    let type ← match domain with
      | some domain => build place domain
      | none => pure (← known).bindingDomain!
    withBinder binder type fun x => do
      mkLambdaFVars #[x] (← build place body (return (← known).bindingBody!.instantiate1 x))
  | .product binder domain body =>
    withBinder binder (← build place domain) fun x => do mkForallFVars #[x] (← build place body)
  | .arrow domain body => return .forallE `h (← build place domain) (← build place body) .default
  | .fact binder statement proof body =>
    let statement ← build place statement
    let proof ← build place proof (pure statement)
    withBinder binder statement fun h => do
      return .letE `h statement proof ((← build place body expected).abstract #[h]) true
  | .side whole index => return .proj ``And index (← build place whole)
  | .supplied need parts => supply need (← parts.mapM (build place ·))

end

/-- A theorem that the kernel has checked by now, under a name that no one sees. -/
def checked (statement proof : Expr) : MetaM Expr :=
  withOptions (Elab.async.set · false) do
    mkAuxTheorem statement proof (zetaDelta := true) (kind? := `_unravel) (cache := false)

/-- The proof of a goal, from a graph whose theorem takes the variables of some names. -/
def Goal.proofFrom (goal : Goal) (graph : Graph) (names : Array String) : MetaM Expr := do
  let declare : BuildM Unit := graph.declarations.forM fun { statement, value } => do
    Core.checkSystem "unravel"
    let term ← match statement with
      | none => build graph.entries.size value
      | some statement =>
        let statement ← build graph.entries.size statement
        checked statement (← build graph.entries.size value (pure statement))
    let declared ← abstractMVars term
    modify fun built => { built with declarations := built.declarations.push declared }
  let ((), built) ← declare.run graph.entries |>.run {} |>.run goal.problem |>.run' #[]
  let some last := built.declarations.back? | throwError "the proof is empty"
  let values ← names.mapM fun name =>
    (goal.variables.find? (·.2 == name)).map (·.1) |>.getDM (throwError "the goal has no variable `{name}`")
  checked goal.target (goal.conclusion.fromMeaning goal.target (mkAppN last.expr (values ++ goal.hypotheses)))

end UnravelTactic
