(* The twin of cek.trs. Names are symbols there, and constant constructors here. *)
type name = Gcd | Loop | A | B | I | Total
type op = Plus | Minus | Times | Modulo
type expr =
  | Num of int | Var of name | Lam of name * expr | Rec of name * name * expr | App of expr * expr
  | Let of name * expr * expr | If_zero of expr * expr * expr | Prim of op * expr * expr
type value = Int of int | Closure of name * expr * env | Recursive of name * name * expr * env
and env = Empty | Bind of name * value * env
type continuation =
  | Stop | Argument of expr * env * continuation | Call of value * continuation
  | Body of name * expr * env * continuation | Branch of expr * expr * env * continuation
  | Right of op * expr * env * continuation | Operate of op * value * continuation
type state = Run of expr * env * continuation | Return of value * continuation

let rec lookup (x : name) = function Bind (y, v, e) -> if x = y then v else lookup x e | Empty -> raise Not_found
let primitive o m n = match o with Plus -> m + n | Minus -> m - n | Times -> m * n | Modulo -> m mod n
let step = function
  | Run (Num n, _, k) -> Return (Int n, k)
  | Run (Var x, e, k) -> Return (lookup x e, k)
  | Run (Lam (x, b), e, k) -> Return (Closure (x, b, e), k)
  | Run (Rec (f, x, b), e, k) -> Return (Recursive (f, x, b, e), k)
  | Run (App (f, a), e, k) -> Run (f, e, Argument (a, e, k))
  | Run (Let (x, a, b), e, k) -> Run (a, e, Body (x, b, e, k))
  | Run (If_zero (c, a, b), e, k) -> Run (c, e, Branch (a, b, e, k))
  | Run (Prim (o, a, b), e, k) -> Run (a, e, Right (o, b, e, k))
  | Return (v, Argument (a, e, k)) -> Run (a, e, Call (v, k))
  | Return (v, Call (Closure (x, b, e), k)) -> Run (b, Bind (x, v, e), k)
  | Return (v, Call (Recursive (f, x, b, e) as r, k)) -> Run (b, Bind (x, v, Bind (f, r, e)), k)
  | Return (v, Body (x, b, e, k)) -> Run (b, Bind (x, v, e), k)
  | Return (Int n, Branch (a, b, e, k)) -> Run ((if n = 0 then a else b), e, k)
  | Return (v, Right (o, b, e, k)) -> Run (b, e, Operate (o, v, k))
  | Return (Int n, Operate (o, Int m, k)) -> Return (Int (primitive o m n), k)
  | Return _ -> failwith "stuck"
let rec steps state count = match state with Return (Int n, Stop) -> n + count | _ -> steps (step state) (count + 1)

let app2 f a b = App (App (Var f, a), b)
let euclid = Rec (Gcd, A, Lam (B, If_zero (Var B, Var A, app2 Gcd (Var B) (Prim (Modulo, Var A, Var B)))))
let summand = app2 Gcd (Var I) (Prim (Plus, Num 1000000, Prim (Modulo, Prim (Times, Var I, Var I), Num 9973)))
let summation = Rec (Loop, I, Lam (Total, If_zero (Var I, Var Total,
  app2 Loop (Prim (Minus, Var I, Num 1)) (Prim (Plus, Var Total, summand)))))
let program n = Let (Gcd, euclid, Let (Loop, summation, app2 Loop (Num n) (Num 0)))
let () = Printf.printf "%d\n" (steps (Run (program (int_of_string Sys.argv.(1)), Empty, Stop)) 0)
