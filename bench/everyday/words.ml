(* The twin of words.trs. *)
type map = Leaf | Node of map * string * int * map * int

let height = function Leaf -> 0 | Node (_, _, _, _, h) -> h
let make l k v r = Node (l, k, v, r, Int.max (height l) (height r) + 1)
let rotate_right l k v r = match l with
  | Node (a, x, u, b, _) when height b <= height a -> make a x u (make b k v r)
  | Node (a, x, u, Node (b, y, w, c, _), _) -> make (make a x u b) y w (make c k v r)
  | _ -> assert false
let rotate_left l k v r = match r with
  | Node (a, x, u, b, _) when height a <= height b -> make (make l k v a) x u b
  | Node (Node (a, y, w, b, _), x, u, c, _) -> make (make l k v a) y w (make b x u c)
  | _ -> assert false
let balance l k v r =
  let hl = height l and hr = height r in
  if hr + 1 < hl then rotate_right l k v r
  else if hl + 1 < hr then rotate_left l k v r
  else Node (l, k, v, r, Int.max hl hr + 1)
let rec count k = function
  | Leaf -> Node (Leaf, k, 1, Leaf, 1)
  | Node (l, x, v, r, h) ->
    let order = String.compare k x in
    if order = 0 then Node (l, x, v + 1, r, h)
    else if order < 0 then balance (count k l) x v r
    else balance l x v (count k r)

let next s = (s * 48271 + 11) mod 2147483647
let syllables = [| "a"; "re"; "con"; "tion"; "in"; "ter"; "ly"; "graph"; "o"; "men"; "st" |]
let rec word k s = if k = 0 then syllables.(s mod 11) else syllables.(s mod 11) ^ word (k - 1) (s / 11)
let rec read n s m = if n = 0 then m else read (n - 1) (next s) (count (word (s mod 4) (s / 4)) m)
let rec checksum m a = match m with
  | Leaf -> a
  | Node (l, k, v, r, _) -> checksum r ((checksum l a * 31 + v * String.length k) mod 1000003)
let () = Printf.printf "%d\n" (checksum (read (int_of_string Sys.argv.(1)) 1 Leaf) 0)
