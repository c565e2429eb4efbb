(* The twin of regex.trs. *)
type r = None | Empty | Letter of int | Alt of r * r | Cat of r * r | Star of r
let rec same a b = a == b || match a, b with
  | Letter x, Letter y -> x = y | Alt (a, b), Alt (c, d) | Cat (a, b), Cat (c, d) -> same a c && same b d
  | Star a, Star b -> same a b | _ -> false
let rec has a b = same a b || match b with Alt (x, y) -> same a x || has a y | _ -> false
let rec either a b = match a, b with
  | None, b -> b | a, None -> a | Alt (a, b), c -> either a (either b c) | _ -> if has a b then b else Alt (a, b)
let next a b = match a with None -> None | Empty -> b | _ -> Cat (a, b)
let rec ends = function Empty | Star _ -> true | Cat (a, b) -> ends a && ends b | Alt (a, b) -> ends a || ends b | _ -> false
let rec after c = function
  | Letter d when c = d -> Empty | Alt (a, b) -> either (after c a) (after c b)
  | Cat (a, b) -> if ends a then either (next (after c a) b) (after c b) else next (after c a) b
  | Star a as s -> next (after c a) s | _ -> None
let any = Alt (Letter 0, Alt (Letter 1, Letter 2))
let rec repeat n = if n = 0 then Empty else Cat (any, repeat (n - 1))
let rec scan n s r a = if n = 0 then a else scan (n - 1) ((s * 48271 + 11) mod 2147483647) (after (s mod 3) r) (if ends r then a + 1 else a)
let () = Printf.printf "%d\n" (scan (int_of_string Sys.argv.(1)) 1 (Cat (Star any, Cat (Letter 0, repeat 14))) 0)
