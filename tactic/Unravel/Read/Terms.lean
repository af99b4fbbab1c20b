module
public meta import Unravel.Read.Symbols

/-!
Values as terms of the problem. What a text means is always the same to the kernel as the term that
it was read from, so no proof comes with it.
-/

public meta section
namespace UnravelTactic
open Lean Meta

/-- The functions that the program has signs for. -/
def signs : List (Name × String) :=
  [(``Nat.add, "+"), (``Nat.mul, "*"), (``Nat.sub, "-"), (``Nat.div, "/"), (``Nat.mod, "%"),
   (``Nat.pow, "^"), (``Int.add, "+"), (``Int.mul, "*"), (``Int.sub, "-"), (``Int.ediv, "/"),
   (``Int.emod, "%"), (``Int.pow, "^")]

/-- The name that the problem has for the constructor of a term, and the fields. -/
def namedConstructor? (e : Expr) : ReadM (Option (String × Array Expr)) := do
  let some (.ctorInfo info) := e.getAppFn.constName?.bind (← getEnv).find? | return none
  let _ ← typeTextOf e
  let some type ← namedType? (← inferType e) | return none
  return type.constructors[info.cidx]?.map fun (name, _) => (name, e.getAppArgs.extract info.numParams)

/-- Whether the program has `list` for the type of a term. -/
def isList (e : Expr) : ReadM Bool := do
  return (← typeTextOf e).startsWith "list("

mutual

/-- The text of a value. Where a part cannot be read, the whole is an uninterpreted symbol. -/
partial def termText (e : Expr) : ReadM String := withIncRecDepth do
  let e ← exposed e
  if e.isStringLit || e.isCharLit then
    modify fun problem => { problem with literals := (problem.literals.erase e).push e }
  if let some name ← variableName? e then return s!"({name} : {← typeTextOf e})"
  if (← whnfD (← inferType e)).isForall then return ← functionText e
  if let some text ← attempt (builtInText? e) then
    if let some text := text then return text
    if let some text ← attempt (do callOfSymbol (← asCall e) .function) then return text
  callOfSymbol (← closedOver e #[]) .function

/-- A function as a value takes all its arguments at once. -/
partial def functionText (e : Expr) : ReadM String := do
  let _ ← typeTextOf e
  forallTelescopeReducing (← inferType e) fun xs _ => withVariables xs do
    let binders ← xs.mapM termText
    return s!"(fun {" ".intercalate binders.toList}. {← termText (e.beta xs)})"

/-- The text of a symbol at the arguments of a call. -/
partial def callOfSymbol (call : Call) (role : Role) : ReadM String := do
  let name ← symbolFor call role
  return callText name (← call.arguments.mapM termText)

/-- Of a numeral, an operator, a constructor, or a variable at arguments. -/
partial def builtInText? (e : Expr) : ReadM (Option String) := do
  let between (left : Expr) (sign : String) (right : Expr) : ReadM (Option String) :=
    return s!"({← termText left} {sign} {← termText right})"
  if let some value := e.rawNatLit? then return toString value
  if let some sign := e.getAppFn.constName?.bind (signs.lookup ·) then
    return ← between e.appFn!.appArg! sign e.appArg!
  if (← variableName? e.getAppFn).isSome then
    return callText (← termText e.getAppFn) (← e.getAppArgs.mapM termText)
  match_expr e with
  | Nat.zero => return "0"
  | Nat.succ n => return s!"S({← termText n})"
  | Int.ofNat n =>
    match (← exposed n).rawNatLit? with
    | some value => return s!"({value} : int)"
    | none => return s!"int({← termText n})"
  | Int.negSucc n => return s!"(-int(S({← termText n})))"
  | Int.neg i => return s!"(-{← termText i})"
  | Int.toNat i => return s!"nat({← termText i})"
  | Int.natAbs i => return s!"nat(abs({← termText i}))"
  | Bool.true => return "(true : bool)"
  | Bool.false => return "(false : bool)"
  | List.nil _ => if ← isList e then return s!"([] : {← typeTextOf e})"
  | List.cons _ x xs => if ← isList e then return ← between x "::" xs
  | List.append _ xs ys => if ← isList e then return ← between xs "++" ys
  | _ => pure ()
  let some (name, fields) ← namedConstructor? e | return none
  return callText name (← fields.mapM termText)

end

end UnravelTactic
