"""The words and units by which a heading says that its column holds a distance, a cost or a time."""

import re
from typing import Literal

from faom.normalize.columns import heading_words

Quantity = Literal["distance", "cost", "time", "weight"]

# Words are without accents and in lower case. Those that may be part of a compound have no bounds.
_WORDS: dict[Quantity, str] = {
    "distance": r"distan[cszt]|length|\b(dist|len|leng|lng?th|mileage|longueur|longitud|largo|lunghezza)\b"
    r"|comprimento|extensao|entfernung|abstand|strecke\b|la?enge\b|lange\b|afstand|lengte|avstand|\bl[aæe]ngde?\b"
    r"|etaisyys|pituus|odleg[lł]osc|d[lł]ugosc|dystans|vzdalenost|\bdelka|tavolsag|\bhossz|mesafe|uzakl[iı]k"
    r"|uzunluk|jarak|panjang|khoang cach|расстоян|длина|протяж|дистанц|відстан|довжин|αποσταση|μηκοσ"
    r"|距离|距離|长度|長度|長さ|里程|거리|길이|مسافة|فاصله|מרחק|दूरी|ระยะทาง"
    r"|kilomet|chilomet|quilomet|километр|公里|\b(kms?|км|mi|miles?|millas|meilen|met(er|re|ro)s?|metri|feet|ft)\b"
    r"|^(m|м)$",
    "cost": r"kosten|\b(costs?|price|fare|couts?|prix|tarif[fa]?|cost[eo]s?|precio|custos?|preco|prezzo"
    r"|prijs|kostnad|koszt|cena|maliyet|ucret|biaya|eur|euros?|usd|gbp|impedance)\b|preis\b|стоимост|цена"
    r"|вартіст|κοστοσ|成本|费用|費用|运费|運賃|料金|コスト|비용|تكلفة",
    "time": r"time\b|zeit\b|dauer\b|tijd\b|\b(duration|delay|latency|temps|duree|tiempo|duracion|tempo"
    r"|duracao|durata|duur|(res|reise|rejse)?tid|czas|sure(si)?|waktu|durasi|minut\w{0,2}|mins|dakika|menit|hours?"
    r"|hrs|heures|horas|stunden|se[ck]ond\w{0,2}|sekunden|segundos|secs?|мин)\b|время|времени|минут|χρονοσ"
    r"|时间|時間|耗时|分钟|시간|^min$",
    "weight": r"gewicht|\b(weights?|wt|poids|pesos?|waga|vikt|vaha|ag[iı]rl[iı]k|bobot|вес|вага)\b"
    r"|权重|权值|權重|重み|가중치|^w$",
}
_PATTERNS = {quantity: re.compile(words) for quantity, words in _WORDS.items()}
# These make it a rate, a moment, a place along a road, a limit or a category.
_OTHER = re.compile(
    r"\b((per|pro|par|por) (k?m|mile|h|hour|heure|hora|stunde|min|sec|day|unit|lane)|speed|kmh|mph|kph"
    r"|km h|m s|id|no|code|class|type|kind|category|cent(er|re)|zone"
    r"|units?|rank|limit|max|stamp|date|start|begin|end|departure|arrival|dep|arr|created|updated|modified"
    r"|first|last|post|marker|slot|step|period|year)\b|^(from|to|von|bis) k?m$|^k?m (from|to|von|bis)$"
    r"|datetime|uhrzeit|abfahrt|ankunft|(start|end)(time|zeit)"
)
_UNIT_IN_BRACKETS: dict[Quantity, str] = {
    "distance": r"[(\[]\s*m\s*[)\]]",
    "cost": r"[€$£¥]",
    "time": r"[(\[]\s*(min|m?s|h)\s*[)\]]",
}
_NOT_ALONG_AN_EDGE = re.compile(r"width|height|depth|elevation|altitude|breite|hohe|diameter|\b[xyz]\b")


def quantity_of(heading: str) -> Quantity | None:
    """Return what a heading says that its column measures, or None if that is no length of an edge."""
    words = " ".join(heading_words(heading))
    if _OTHER.search(words) or _NOT_ALONG_AN_EDGE.search(words):
        return None
    for quantity, pattern in _PATTERNS.items():
        if pattern.search(words):
            return quantity
    return next((q for q, unit in _UNIT_IN_BRACKETS.items() if re.search(unit, heading[:80], re.I)), None)
