{-# OPTIONS --safe --without-K #-}

-- The bridge from the standard library's commutative rings.
module Polycert.Stdlib.Ring where

import Algebra.Bundles as Standard
open import Polycert.Ring
open import Polycert.Ring.Commutative

module _ {c ℓ} (R : Standard.CommutativeRing c ℓ) where
  open Standard.CommutativeRing R

  ringFromStdlib : Ring c ℓ
  ringFromStdlib = record
    { Carrier = Carrier ; _≈_ = _≈_ ; _+_ = _+_ ; _*_ = _*_ ; -_ = -_ ; 0# = 0# ; 1# = 1#
    ; ≈-refl = refl ; ≈-sym = sym ; ≈-trans = trans
    ; +-cong = +-cong ; *-cong = *-cong ; -‿cong = -‿cong
    ; +-assoc = +-assoc ; +-comm = +-comm ; +-identityˡ = +-identityˡ ; -‿inverseˡ = -‿inverseˡ
    ; *-assoc = *-assoc ; *-identityˡ = *-identityˡ ; *-identityʳ = *-identityʳ
    ; distribˡ = distribˡ ; distribʳ = distribʳ
    }

  -- The operations are R's own. # 2 unfolds to 1# + 1#, and x ^ 2 to x * x.
  fromStdlib : CommutativeRing c ℓ
  fromStdlib = commutativeRing ringFromStdlib *-comm
