"""Names of weights in many languages, by the code pages that they are saved in."""

_WESTERN = [
    "Rumpf;Ausrüstung;Schmieröl;Kühlwasser;Vorräte;Großmast;Brücke;Rettungsflöße;Gepäck;Heizöl",
    "Coque équipée;Chaîne;Équipage;Machine à gouverner;Défenses;Mât;Câbles;Hélice;Eau salée;Pièces",
    "Tripulación;Víveres;Máquina;Timón;Grúa;Cañería;Hélice;Lubricación;Depósito;Mástil",
    "Smøreolje;Forråd;Mannskap;Kjølevann;Livbåt;Rør;Kjetting;Støtter;Værdekk;Brønn",
    "Tripulação;Água doce;Óleo;Convés;Âncora;Máquinas;Provisões;Tubulação;Hélice;Porão",
    "Smörjolja;Förråd;Besättning;Däck;Färskvatten;Bränsle;Livbåt;Kätting;Rör;Överbyggnad",
]
_RUSSIAN = "Корпус;Топливо;Экипаж;Груз;Балласт;Пресная вода;Масло;Якорь;Надстройка;ЗАПАСЫ;Рубка;Лёд"
NAMES = {
    "cp1252": _WESTERN,
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
    "cp1250": [
        "Kadłub;Załoga;Woda słodka;Ładunek;Łańcuch;Śruba;Nadbudówka;Urządzenia;Dźwig;Wyposażenie",
        "Posádka;Zásoby;Řetěz;Nástavba;Pitná voda;Jeřáb;Zátěž;Stěžeň;Čerpadlo;Výstroj",
        "Nadgrađe;Čelik;Pričuva;Jarbol;Strojarnica;Vijak;Živež;Ležaj;Pojačanje;Kuća",
        "Hajótest;Üzemanyag;Legénység;Ivóvíz;Főgép;Rakomány;Kenőolaj;Felépítmény;Lánc;Készletek",
    ],
    "cp1251": [_RUSSIAN, "Паливо;Екіпаж;Вантаж;Прісна вода;Якір;Щогла;Надбудова;Мастило;Двигун;Кермо"],
    "cp866": [_RUSSIAN],
    "cp1253": ["Γάστρα;Καύσιμα;Πλήρωμα;Φορτίο;Έρμα;Νερό;Λάδι;Άγκυρα;ΕΦΟΔΙΑ;Μηχανή;Ιστός;Επιβάτες"],
    "cp1254": ["Gövde;Yakıt;Mürettebat;Tatlı su;Yağ;Yük;Çapa;Dümen;Üst yapı;Şaft;Donanım;İskele"],
    "cp1257": [
        "Įgula;Gėlas vanduo;Krovinys;Grandinė;Įranga;Keleivių bagažas;Vamzdžiai;Gervė;Šarvai;Atsargų sandėlis",
        "Apkalpe;Saldūdens;Eļļa;Dzinējs;Ķēde;Virsbūve;Krājumi;Stūre;Aprīkojums;Pasažieri",
    ],
    "cp932": ["船体;燃料;清水;乗組員;貨物;バラスト;主機関;潤滑油;いかり;食料;クレーン;上部構造"],
    "cp936": ["船体;燃油;淡水;船员;货物;压载水;主机;滑油;锚链;备品;上层建筑;舵"],
    "cp949": ["선체;연료유;청수;선원;화물;평형수;주기관;윤활유;닻;식량;크레인;상부 구조"],
}
