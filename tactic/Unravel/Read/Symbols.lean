module
public meta import Unravel.Read.Unfolding

/-!
Any term as a symbol at some arguments.

The values among the arguments of a call are those of the symbol. All else, such as types, instances
and predicates, stays in its meaning, and the variables that stand there become further arguments.
So a choice, a function of the user's and a term that we cannot read are all symbols in one way.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- A term as a function at some values. -/
structure Call where
  function : Expr
  arguments : Array Expr

/-- Whether a recursive definition passes itself to a function, as in `children.map size`. -/
def recursesInArgument (name : Name) : ReadM Bool := do
  unless ← isRecursiveDefinition name do return false
  let group := (← getConstInfo name).all
  let env ← getEnv
  let isCall (e : Expr) := group.any e.isAppOf
  let isPartial (e : Expr) := group.any fun member =>
    e.isAppOf member && e.getAppNumArgs < (env.find? member).elim 0 (·.type.getNumHeadForalls)
  -- A call without the variables of a `fun` is only a value that it captures.
  let variesACall (e : Expr) :=
    let marked := e.beta (.replicate e.getNumHeadLambdas (.fvar default))
    e.isLambda && (marked.find? fun part => isCall part && part.hasFVar).isSome
  let passesGroup (call : Expr) : Bool :=
    let isBranching := call.isAppOf ``dite || call.getAppFn.constName?.any (isMatcherCore env)
    !isBranching && call.getAppArgs.any fun argument => isPartial argument || variesACall argument
  group.anyM fun member => do
    let some lemma ← getUnfoldEqnFor? member | return false
    return ((← getConstInfo lemma).type.getForallBody.appArg!.find? passesGroup).isSome

/-- The program has no recursion through a function value, so such a function is part of the symbol. -/
def isValue (argument type : Expr) : ReadM Bool := do
  if (← typeText? type).isNone then return false
  if !(← whnfD type).isForall then return true
  return !(← argument.getUsedConstants.anyM recursesInArgument)

/-- Goes on with a local for each value among the arguments, and with the call at those. -/
partial def withValuesApart {α : Type} (call : Expr) (arguments : List Expr) (values : Array (Expr × Expr))
    (next : Expr → Array (Expr × Expr) → ReadM α) : ReadM α := do
  let argument :: rest := arguments | next call values
  let .forallE name type body binder ← whnfD (← inferType call) | unreadable call
  if body.hasLooseBVars || binder.isInstImplicit || !(← isValue argument type) then
    withValuesApart (call.app argument) rest values next
  else
    withLocalDeclD name type fun x => withValuesApart (call.app x) rest (values.push (x, argument)) next

/-- The function of some locals and of the variables that a term has, if it has a simple type. -/
def closedOver (term : Expr) (values : Array (Expr × Expr)) : ReadM Call := do
  let variables ← (collectFVars {} term).fvarIds.map Expr.fvar |>.filterM (Option.isSome <$> variableName? ·)
  -- A variable of the goal may also stay in the meaning, as the theorem is used at that very value.
  for captured in [variables, ← variables.filterM hasBoundVariable] do
    let parameters := captured ++ values.map (·.1)
    let function ← mkLambdaFVars parameters term
    let types ← (parameters.push term).mapM (inferType ·)
    let isSimple := types.all fun type => !parameters.any (type.containsFVar ·.fvarId!)
    if isSimple && !(← hasBoundVariable function) && (← isTypeCorrect function) then
      return { function, arguments := captured ++ values.map (·.2) }
  unreadable term

/-- A term of a type that is no function, as a call. -/
def asCall (e : Expr) : ReadM Call := do
  let some split ← split? e | withValuesApart e.getAppFn e.getAppArgs.toList #[] closedOver
  let subject := split.subject
  if (← typeText? (← inferType subject)).isNone then return ← closedOver e #[]
  withLocalDeclD `x (← inferType subject) fun x =>
    closedOver (e.replace fun part => if part == subject then x else none) #[(x, subject)]

/-- The head of what a function gives. -/
def headOf (function : Expr) : Expr :=
  function.getLambdaBody.getAppFn

/-- What the symbol for a function is called after. -/
def wordFor (function : Expr) : MetaM String := do
  match headOf function with
  | .fvar id => return wordOf (← id.getUserName) "f"
  | .const name _ =>
    let isChoice := name == ``ite || name == ``dite || isCasesOnLike (← getEnv) name
    return if isChoice then "choice" else wordOf name "f"
  | _ => return "unknown"

/-- How a symbol is declared without a definition. -/
def declarationOf (name : String) (function : Expr) (arity : Nat) (role : Role) : ReadM String :=
  lambdaBoundedTelescope function arity fun parameters body => do
    let typed ← parameters.mapIdxM fun index x => return s!"'{index} : {← typeTextOf x}"
    match role with
    | .predicate | .test => return s!"predicate {callText name typed}"
    | .decision => return s!"function {callText name typed} : bool"
    | .function => return s!"function {callText name typed} : {← typeTextOf body}"

/-- The name of the symbol for a call. A new one is defined later. -/
def symbolFor (call : Call) (role : Role) : ReadM String := do
  let { function, arguments } := call
  let isSame (known : Symbol) : MetaM Bool :=
    pure (known.role == role && (headOf known.term).constName? == (headOf function).constName?)
      <&&> (pure (known.term == function) <||> withNewMCtxDepth (withReducibleAndInstances do
        isDefEq (← inferType known.term) (← inferType function) <&&> isDefEq known.term function))
  if let some known ← (← get).symbols.findM? (isSame ·) then return known.name
  let name ← newName (← wordFor function)
  let declaration ← declarationOf name function arguments.size role
  let symbol := { name, term := function, role, declaration, lineage := (← read).lineage }
  modify fun problem => { problem with symbols := problem.symbols.push symbol }
  return name

end UnravelTactic
