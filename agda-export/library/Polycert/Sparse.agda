{-# OPTIONS --safe --without-K #-}

open import Agda.Builtin.Nat using (Nat)

-- The sparse decider: multiply a term out, keeping its monomials sorted by key
-- and its coefficients reduced by the modulus. The cost follows the number of
-- terms, whatever the degrees and however many the variables.
module Polycert.Sparse (modulus : Nat) where

open import Polycert.Prelude hiding (Nat)
import Polycert.Nat as ℕ
import Polycert.Integer as ℤ
open import Polycert.Squaring
open import Polycert.Term
open import Polycert.Schoolbook using (Monomial; unit)
open import Polycert.Packing

-- Keys ascend, though soundness does not depend on it.
data Sorted : Set where
  nil  : Sorted
  cons : Nat → Int → Sorted → Sorted

reduceBy : Nat → Int → Int
reduceBy zero a          = a
reduceBy m    (pos n)    = pos (n ℕ.% m)
reduceBy m    (negsuc n) = ℤ.- pos (suc n ℕ.% m)

consNonZero : Nat → Int → Sorted → Sorted
consNonZero _ (pos zero) p = p
consNonZero k a          p = cons k a p

merge : Sorted → Sorted → Sorted
mergeBy : (less greater : Bool) → Nat → Int → Sorted → Nat → Int → Sorted → Sorted

merge nil          q            = q
merge p            nil          = p
merge (cons j a p) (cons k b q) = mergeBy (j ℕ.<ᵇ k) (k ℕ.<ᵇ j) j a p k b q

-- The two halves of a merge that keep one head in hand.
mergeLeft : Sorted → Nat → Int → Sorted → Sorted
mergeRight : Nat → Int → Sorted → Sorted → Sorted

mergeBy true  _     j a p k b q = cons j a (mergeLeft p k b q)
mergeBy false true  j a p k b q = cons k b (mergeRight j a p q)
mergeBy false false j a p k b q = consNonZero j (reduceBy modulus (a ℤ.+ b)) (merge p q)

mergeLeft nil          k b q = cons k b q
mergeLeft (cons j a p) k b q = mergeBy (j ℕ.<ᵇ k) (k ℕ.<ᵇ j) j a p k b q

mergeRight j a p nil          = cons j a p
mergeRight j a p (cons k b q) = mergeBy (j ℕ.<ᵇ k) (k ℕ.<ᵇ j) j a p k b q

-- Merging in rounds of pairs keeps a long sum from being quadratic.
mergePairs : List Sorted → List Sorted
mergePairs (p ∷ q ∷ ps) = merge p q ∷ mergePairs ps
mergePairs ps           = ps

mergeRounds : Nat → List Sorted → Sorted
mergeRounds _            []       = nil
mergeRounds _            (p ∷ []) = p
mergeRounds zero         (p ∷ ps) = merge p (mergeRounds zero ps)
mergeRounds (suc rounds) ps       = mergeRounds rounds (mergePairs ps)

total : List Sorted → Sorted
total = mergeRounds 64

shift : Nat → Int → Sorted → Sorted
shift j a nil          = nil
shift j a (cons k b q) = cons (j ℕ.+ k) (reduceBy modulus (a ℤ.* b)) (shift j a q)

shifts : Sorted → Sorted → List Sorted
shifts nil          q = []
shifts (cons j a p) q = shift j a q ∷ shifts p q

shorter : Sorted → Sorted → Bool
shorter nil          _            = true
shorter _            nil          = false
shorter (cons _ _ p) (cons _ _ q) = shorter p q

times : Sorted → Sorted → Sorted
times p q = total (if shorter p q then shifts p q else shifts q p)

one : Sorted
one = cons 0 (pos 1) nil

repeated : Sorted → Nat → Sorted
repeated p zero    = one
repeated p (suc n) = times p (repeated p n)

-- Squaring a polynomial of many terms costs more than multiplying by it again
-- and again, but only squaring reaches a huge exponent.
raise : Sorted → Nat → Sorted
raise p n = if shorter p one then power times one p n
            else if n ℕ.<ᵇ 33 then repeated p n else power times one p n

spread : (step from : Nat) → List Int → Sorted
spread step from []       = nil
spread step from (a ∷ as) = consNonZero from a (spread step (step ℕ.+ from) as)

normal : Monomial → Term → Sorted
summands : Monomial → Term → List Sorted → List Sorted

normal ds t = total (summands ds t [])

summands ds (con n)      ps = consNonZero 0 (pos n) nil ∷ ps
summands ds (var i)      ps = cons (key ds (unit i)) (pos 1) nil ∷ ps
summands ds (:- a)       ps = shift 0 (negsuc 0) (normal ds a) ∷ ps
summands ds (a :+ b)     ps = summands ds a (summands ds b ps)
summands ds (a :* b)     ps = times (normal ds a) (normal ds b) ∷ ps
summands ds (var i :^ n) ps = cons (n ℕ.* key ds (unit i)) (pos 1) nil ∷ ps
summands ds (a :^ n)     ps = raise (normal ds a) n ∷ ps
summands ds (row i width offset count packed) ps =
  spread (key ds (unit i)) 0 (fields (10^ width) offset count packed) ∷ ps

allZero : Sorted → Bool
allZero nil          = true
allZero (cons _ a p) = ℤ.isZero (reduceBy modulus a) ∧ allZero p

isZero : Term → Bool
isZero t = allZero (normal (degrees t) t)
