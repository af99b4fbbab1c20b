module
public meta import Unravel.Answer

/-!
What the program states, as Lean's propositions in the user's own notation.
-/

public meta section
namespace UnravelTactic
open Lean Meta Elab Term

/-- A function whose arguments are all explicit, as a term to elaborate. -/
def functionSyntax (function : Expr) : TermElabM Term := do
  forallTelescope (← inferType function) fun xs _ =>
    withNewBinderInfos (xs.map (·.fvarId!, .default)) do exprToSyntax (← mkLambdaFVars xs (function.beta xs))

/-- A sign between two terms, or before one. -/
def signSyntax (sign : String) (operands : Array Term) : TermElabM Term :=
  match sign, operands with
  | "S", #[a] => `($a + 1)
  | "-", #[a] => `(-$a)
  | "~", #[a] => `(¬$a)
  | "+", #[a, b] => `($a + $b)
  | "-", #[a, b] => `($a - $b)
  | "*", #[a, b] => `($a * $b)
  | "/", #[a, b] => `($a / $b)
  | "%", #[a, b] => `($a % $b)
  | "^", #[a, b] => `($a ^ ($b : Nat))
  | "::", #[a, b] => `($a :: $b)
  | "++", #[a, b] => `($a ++ $b)
  | "=", #[a, b] => `($a = $b)
  | "!=", #[a, b] => `($a ≠ $b)
  | "<", #[a, b] => `($a < $b)
  | "<=", #[a, b] => `($a ≤ $b)
  | "|", #[a, b] => `($a ∣ $b)
  | "/\\", #[a, b] => `($a ∧ $b)
  | "\\/", #[a, b] => `($a ∨ $b)
  | "->", #[a, b] => `($a → $b)
  | "<->", #[a, b] => `($a ↔ $b)
  | _, _ => throwError "`{sign}` is no sign"

/-- A type of the problem. -/
partial def typeSyntax (problem : Problem) : Phrase → TermElabM Term
  | .call "nat" _ => `(Nat)
  | .call "int" _ => `(Int)
  | .call "bool" _ => `(Bool)
  | .call "list" #[item] => do `(List $(← typeSyntax problem item))
  | .call name _ => (problem.type? name).elim `(_) exprToSyntax
  | .sign sign parts => do signSyntax sign (← parts.mapM (typeSyntax problem))
  | _ => throwError "this is no type"

/-- A symbol, a constructor or a variable, at some arguments. -/
def callSyntax (problem : Problem) (name : String) (arguments : Array Term) : TermElabM Term := do
  match name, arguments with
  | "int", #[n] => `((($n : Nat) : Int))
  | "nat", #[i] => `(Int.toNat $i)
  | "abs", #[i] => `(((Int.natAbs $i : Nat) : Int))
  | _, _ =>
    let meaning := (← (problem.symbol? name).mapM (·.meaning)) <|> problem.constructor? name
    let function : Term ← meaning.elim (β := TermElabM Term) (pure (mkIdent (.mkSimple name))) functionSyntax
    return Syntax.mkApp function arguments

/-- A phrase at the place of a formula, or at that of a term. -/
partial def phraseSyntax (problem : Problem) (isFormula : Bool) (phrase : Phrase) : TermElabM Term := do
  let terms (phrases : Array Phrase) := phrases.mapM (phraseSyntax problem false)
  match phrase with
  | .call name arguments => callSyntax problem name (← terms arguments)
  | .numeral digits => return Syntax.mkNumLit digits
  | .truth true => if isFormula then `(True) else `(true)
  | .truth false => if isFormula then `(False) else `(false)
  | .sign sign operands =>
    let connects := ["~", "/\\", "\\/", "->", "<->"].contains sign
    signSyntax sign (← operands.mapM (phraseSyntax problem connects))
  | .list items => `([$(← terms items),*])
  | .annotated term type => `(($(← phraseSyntax problem false term) : $(← typeSyntax problem type)))
  | .applied function arguments =>
    return Syntax.mkApp (← phraseSyntax problem false function) (← terms arguments)
  | .binding keyword name domain body =>
    let x := mkIdent (.mkSimple name)
    let domain ← typeSyntax problem domain
    let body ← phraseSyntax problem (keyword != "fun") body
    match keyword with
    | "forall" => `(∀ ($x : $domain), $body)
    | "exists" => `(Exists fun ($x : $domain) => $body)
    | _ => `(fun ($x : $domain) => $body)

/-- With each proposition in place of the test that stands for it. -/
partial def withoutDecisions (e : Expr) : Expr :=
  e.replace fun part => do
    let (_, left, right) ← part.eq?
    let (p, decision) ← left.app2? ``decide
    guard (decision.isAppOf ``Classical.propDecidable)
    return if right.isConstOf ``Bool.true then withoutDecisions p else mkNot (withoutDecisions p)

/-- A claim for all its variables. It fails if the claim has a symbol that only the program has. -/
def Claim.statement (claim : Claim) (problem : Problem) : TermElabM Expr := withoutErrToSorry do
  let conclusions ← claim.conclusions.mapM (phraseSyntax problem true)
  let last ← conclusions.back?.getDM `(False)
  let mut statement ← conclusions.pop.foldrM (fun first rest => `($first ∨ $rest)) last
  for hypothesis in claim.hypotheses.reverse do
    statement ← `($(← phraseSyntax problem true hypothesis) → $statement)
  for (name, type) in claim.variables.reverse do
    statement ← `(∀ ($(mkIdent (.mkSimple name)) : $(← typeSyntax problem type)), $statement)
  return withoutDecisions (← Core.betaReduce (← elabTermAndSynthesize statement (some (.sort .zero))))

end UnravelTactic
