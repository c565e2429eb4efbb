(* The twin of machine.trs. *)
type a = Num of int | Var of string | Add of a * a | Mul of a * a | Div of a * a | Mod of a * a
type b = Less of a * a
type s = Set of string * a | Seq of s * s | If of b * s * s | While of b * s
type e = Empty | Bind of string * int * e
let rec get x = function Bind (y, v, e) -> if String.equal x y then v else get x e | Empty -> assert false
let rec put x v = function
  | Bind (y, w, e) -> if String.equal x y then Bind (x, v, e) else Bind (y, w, put x v e)
  | Empty -> Bind (x, v, Empty)
let rec value t e = match t with
  | Num n -> n | Var x -> get x e | Add (a, b) -> value a e + value b e | Mul (a, b) -> value a e * value b e
  | Div (a, b) -> value a e / value b e | Mod (a, b) -> value a e mod value b e
let holds (Less (a, b)) e = value a e < value b e
let rec run t e = match t with
  | Set (x, a) -> put x (value a e) e | Seq (s, t) -> run t (run s e)
  | If (c, s, t) -> if holds c e then run s e else run t e
  | While (c, s) -> if holds c e then run t (run s e) else e
let inner = While (Less (Num 1, Var "n"), Seq (Set ("steps", Add (Var "steps", Num 1)),
  If (Less (Mod (Var "n", Num 2), Num 1), Set ("n", Div (Var "n", Num 2)), Set ("n", Add (Mul (Num 3, Var "n"), Num 1)))))
let outer = While (Less (Var "start", Var "limit"), Seq (Set ("n", Var "start"), Seq (inner, Set ("start", Add (Var "start", Num 1)))))
let program n = Seq (Set ("limit", Num n), Seq (Set ("steps", Num 0), Seq (Set ("start", Num 1), outer)))
let () = Printf.printf "%d\n" (get "steps" (run (program (int_of_string Sys.argv.(1))) Empty))
